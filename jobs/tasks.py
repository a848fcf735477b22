"""The Celery side: two tasks, and the timer that makes every worker sweep."""

import logging
from typing import Any
from uuid import UUID

from celery import Celery, Task, bootsteps, signals
from django.db import close_old_connections
from kombu.exceptions import OperationalError

from jobs import runner

logger = logging.getLogger(__name__)

SWEEP_SECONDS = 5

# Celery's Django fixup would put the working folder first on the import path of the web server.
app = Celery("dustbook", fixups=[])
app.config_from_object("django.conf:settings", namespace="CELERY")
signals.task_prerun.connect(close_old_connections)
signals.task_postrun.connect(close_old_connections)


@app.task(name="jobs.run")
def run_job(job_id: str) -> None:
    runner.run(UUID(job_id))


@app.task(name="jobs.sweep", expires=SWEEP_SECONDS)
def sweep() -> None:
    runner.run_pending()


def send(task: "Task[Any, None]", *arguments: str) -> None:
    try:
        task.apply_async(arguments, retry=False)
    except OperationalError as error:
        logger.warning("The broker cannot be reached, so jobs wait in the database: %s", error)


class Sweeper(bootsteps.StartStopStep):
    """Takes the place of Celery beat, which would be one more process, and only ever one."""

    requires = ("celery.worker.consumer.tasks:Tasks",)
    timer: Any = None

    def start(self, parent: Any) -> None:
        self.timer = parent.timer.call_repeatedly(SWEEP_SECONDS, send, (sweep,))

    def stop(self, parent: Any) -> None:
        if self.timer:
            self.timer.cancel()


app.steps["consumer"].add(Sweeper)
