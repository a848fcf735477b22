import os
import shutil
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest
from django.db import connection

from submissions.actions.signing import submit_inventory
from submissions.preparing import propose
from tests.operating.installation import Installation, free_port


def database_url(name):
    if connection.vendor == "sqlite":
        return f"sqlite:///{name}"
    return urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{name}").geturl()


@pytest.fixture
def install(tmp_path):
    made = []

    def new(**variables):
        made.append(Installation(tmp_path / f"installation-{len(made)}", **variables))
        return made[-1]

    yield new
    for installation in made:
        installation.close()


@pytest.fixture
def new_database(tmp_path):
    """The address of a database with no tables, of the kind that the suite is running on."""
    name = f"test_{uuid.uuid4().hex}"
    if connection.vendor == "sqlite":
        yield database_url(tmp_path / name)
        return
    with psycopg.connect(database_url("postgres"), autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        yield database_url(name)
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def live(transactional_db, install, settings):
    """An installation on the test's own database, so that the cast lives in it."""
    return install(
        DATABASE_URL=database_url(connection.settings_dict["NAME"]),
        DUSTBOOK_SECRET_KEY=settings.SECRET_KEY,
    )


@pytest.fixture
def real_services():
    if connection.vendor != "postgresql" or not shutil.which("redis-server"):
        pytest.skip("Needs redis-server, and DATABASE_URL set to PostgreSQL. .ci/run has both.")


@pytest.fixture
def broker(real_services, live):
    """A Redis of the test's own, which it may stop and start."""
    port = str(free_port())
    live.environment["CELERY_BROKER_URL"] = f"redis://127.0.0.1:{port}/0"

    def start():
        redis = live.start("redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "")
        redis.says("Ready to accept")
        return redis

    return start


@pytest.fixture
def sign(certifier):
    def submit(inventory):
        return submit_inventory(
            user=certifier, inventory=inventory, shown=propose(inventory).digest
        )

    return submit
