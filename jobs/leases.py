"""Who is running a job, and how far it has got.

A lease is a lock that the database or the kernel frees when its holder dies. Unlike a heartbeat it
needs no write, which on SQLite would wait for the job's own transaction.
"""

import fcntl
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path
from uuid import UUID

from django.db import DEFAULT_DB_ALIAS, Error, connection, connections

# A machine that vanishes closes no connection. These make PostgreSQL notice within two minutes.
_KEEPALIVE = (
    "SET tcp_keepalives_idle=60; SET tcp_keepalives_interval=10; SET tcp_keepalives_count=6"
)
_SAVE_PERCENT = """
    UPDATE jobs_job SET saved_percent = %s
    WHERE id = (SELECT id FROM jobs_job WHERE id = %s FOR NO KEY UPDATE SKIP LOCKED)
"""


def lease(job_id: UUID) -> AbstractContextManager[bool]:
    """Yields whether the job is ours. Never waits."""
    return _file_lock(job_id) if connection.vendor == "sqlite" else _advisory_lock(job_id)


def publish_percent(job_id: UUID, percent: int) -> None:
    """Show progress to other processes, even from inside the job's transaction."""
    if connection.vendor == "sqlite":
        with suppress(FileNotFoundError), _path(job_id).open("r+") as file:
            file.write(f"{percent:3}")
        return
    with (
        closing(connections.create_connection(DEFAULT_DB_ALIAS)) as aside,
        aside.cursor() as cursor,
    ):
        cursor.execute(_SAVE_PERCENT, [percent, job_id])


def percent_on_disk(job_id: UUID) -> int | None:
    if connection.vendor == "sqlite":
        with suppress(FileNotFoundError, ValueError):
            return int(_path(job_id).read_text())
    return None


def _path(job_id: UUID) -> Path:
    return Path(f"{connection.settings_dict['NAME']}-job-{job_id}")


@contextmanager
def _file_lock(job_id: UUID) -> Iterator[bool]:
    path = _path(job_id)
    with path.open("a") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # The last holder may have removed the file between our opening and locking it.
            held = os.path.samestat(os.fstat(file.fileno()), path.stat())
        except (BlockingIOError, FileNotFoundError):
            held = False
        try:
            yield held
        finally:
            if held:
                path.unlink()


@contextmanager
def _advisory_lock(job_id: UUID) -> Iterator[bool]:
    key = job_id.int >> 65
    with connection.cursor() as cursor:
        cursor.execute(_KEEPALIVE)
        cursor.execute("SELECT pg_try_advisory_lock(%s)", [key])
        (held,) = cursor.fetchone()
    try:
        yield held
    finally:
        if held:
            # A broken connection has given up its locks already.
            with suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [key])
