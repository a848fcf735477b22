import msgspec
import pytest
from django.db import transaction

from reports.pdf import render_pdf
from tests.access.asking import Callers
from tests.access.world import build_world


@pytest.fixture(scope="module")
def world(django_db_setup, django_db_blocker):
    """Built once, in a transaction around all of a module's tests."""
    with django_db_blocker.unblock(), transaction.atomic():
        yield build_world()
        transaction.set_rollback(True)


@pytest.fixture(scope="module")
def callers(world):
    return Callers()


@pytest.fixture(scope="module")
def typeset():
    """Typesetting is slow, so the same report is typeset once, whoever asks for it."""
    made = {}

    def once(report, *, paper=None, snapshot=None):
        key = msgspec.json.encode([report, paper, snapshot])
        if key not in made:
            made[key] = render_pdf(report, paper=paper, snapshot=snapshot)
        return made[key]

    return once


@pytest.fixture
def ask(callers, db, settings, monkeypatch, typeset):
    settings.API_RATE = None
    for module in ("submissions.record", "submissions.views.signing"):
        monkeypatch.setattr(f"{module}.render_pdf", typeset)
    return callers.ask
