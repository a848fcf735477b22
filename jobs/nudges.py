"""Word of new jobs, from a web process's requests to its dispatcher."""

from contextlib import suppress
from queue import Full, Queue
from uuid import UUID

waiting: Queue[UUID] = Queue(maxsize=1000)


def nudge(job_id: UUID) -> None:
    """Never waits or fails: a job whose nudge is lost is found by the next sweep."""
    with suppress(Full):
        waiting.put_nowait(job_id)
