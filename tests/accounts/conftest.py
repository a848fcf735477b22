import re
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection

from accounts.models import User
from jobs.runner import run_pending
from tests.cast import PASSWORD


@pytest.fixture
def administrator(db):
    return User.objects.create_superuser("administrator", "", PASSWORD)


@pytest.fixture
def mailed_links(settings, mailoutbox):
    """Turns mail on. Gives (address, link) for each message sent so far."""
    settings.MAIL_CONFIGURED = True
    settings.SITE_URL = "https://dustbook.example.org"

    def links():
        run_pending()
        return [(mail.to[0], re.search(r"https://\S+", mail.body)[0]) for mail in mailoutbox]

    return links


@pytest.fixture
def at_once(transactional_db):
    """Runs each function in a thread of its own, all released together."""

    def run(*functions):
        barrier = Barrier(len(functions))

        def call(function):
            barrier.wait()
            try:
                return function()
            finally:
                connection.close()

        with ThreadPoolExecutor(len(functions)) as pool:
            return list(pool.map(call, functions))

    return run
