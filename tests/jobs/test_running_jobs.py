import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest
from django.core.management import call_command
from django.db import connection, transaction
from django.utils import timezone

from accounts.models import Organization
from jobs import runner
from jobs.models import Job
from jobs.queue import JobFailed, enqueue, job
from jobs.tasks import run_job

pytestmark = pytest.mark.django_db
halfway, go_on = threading.Event(), threading.Event()


@job
def found(job, *, name):
    return {"id": Organization.objects.create(name=name).pk}


@job
def refuse(job):
    raise JobFailed("The sheet has no rows.")


@job
def crash(job):
    raise RuntimeError("internal detail")


@job
def found_slowly(job):
    with transaction.atomic():
        Organization.objects.create(name="Slow")
        job.report_progress(1, 4)
        halfway.set()
        assert go_on.wait(60)


def fresh(row):
    return Job.objects.get(pk=row.pk)


def test_a_job_runs_and_keeps_its_result():
    row = enqueue(found, label="Founding", name="Example")
    assert runner.run_pending() == 1
    row = fresh(row)
    assert (row.state, row.result) == ("done", {"id": str(Organization.objects.get().pk)})


def test_a_job_goes_with_the_transaction_that_asked_for_it():
    with suppress(ZeroDivisionError), transaction.atomic():
        enqueue(found, label="Founding", name="Example")
        raise ZeroDivisionError
    assert runner.run_pending() == 0


def test_a_task_delivered_twice_runs_once():
    row = enqueue(found, label="Founding", name="Example")
    run_job(str(row.pk))
    run_job(str(row.pk))
    assert Organization.objects.count() == 1


def test_a_refusal_is_shown_and_not_tried_again():
    row = enqueue(refuse, label="Importing")
    runner.run_pending()
    row = fresh(row)
    assert (row.state, row.error, row.attempts) == ("failed", "The sheet has no rows.", 1)


def test_a_crash_is_tried_six_times_with_growing_pauses():
    row = enqueue(crash, label="Importing")
    pauses = []
    for _ in range(6):
        before = timezone.now()
        assert runner.run_pending() == 1
        pauses.append(fresh(row).run_after - before)
        Job.objects.update(run_after=before)
    assert pauses[:5] == sorted(set(pauses[:5]))
    assert runner.run_pending() == 0
    assert fresh(row).state == "failed"
    assert "internal detail" not in fresh(row).error


@pytest.mark.parametrize(("attempts", "state"), [(1, "done"), (6, "failed")])
def test_a_job_whose_worker_died_is_taken_up_but_not_for_ever(attempts, state):
    row = enqueue(found, label="Founding", name="Example")
    Job.objects.update(state="running", attempts=attempts)
    runner.run_pending()
    assert fresh(row).state == state


@pytest.mark.django_db(transaction=True)
def test_a_job_in_a_long_transaction_shows_progress_and_is_left_alone():
    def work():
        try:
            return runner.run(row.pk)
        finally:
            connection.close()

    row = enqueue(found_slowly, label="Founding")
    with ThreadPoolExecutor() as pool:
        first = pool.submit(work)
        try:
            assert halfway.wait(60)
            assert (fresh(row).state, fresh(row).percent) == ("running", 25)
            assert runner.run_pending() == 0
        finally:
            go_on.set()
    assert first.result()
    assert (fresh(row).state, fresh(row).attempts, Organization.objects.count()) == ("done", 1, 1)


def test_the_operator_can_retry_what_was_given_up_on_but_not_what_was_refused(capsys):
    refused, row = enqueue(refuse, label="Importing"), enqueue(found, label="Founding", name="A")
    Job.objects.filter(pk=row.pk).update(state="running", attempts=6)
    runner.run_pending()
    call_command("jobs")
    assert capsys.readouterr().out.endswith(f"failed   tries: 6  {row.pk}  Founding\n")
    call_command("jobs", "--retry")
    assert runner.run_pending() == 1
    assert (fresh(row).state, fresh(refused).state) == ("done", "failed")
