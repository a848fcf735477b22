"""Real processes, really killed. On SQLite the server runs the jobs; on PostgreSQL, workers do."""

import io
import signal
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import pytest
import requests
from celery import Celery
from django.conf import global_settings
from django.db import connection
from pypdf import PdfReader

from accounts.tokens import issue_token
from dustbook.verifying import mismatches
from imports.actions import confirm_import, start_import
from inventory.models import Throughput, Totals
from jobs.models import Job
from jobs.runner import run_pending
from submissions.models import RecordPdf, Submission
from submissions.preparing import propose
from tests.cast import PASSWORD, entry_named, make_user
from tests.operating.installation import PATIENCE, eventually

pytestmark = pytest.mark.processes

# An operation's totals are written after its amounts.
MID_WRITE = 'INSERT INTO "inventory_operationtotals"'


@pytest.fixture
def job_runner(request):
    """The arguments of the command that runs jobs."""
    if connection.vendor == "sqlite":
        return ("serve", "--port", "0")
    request.getfixturevalue("broker")()
    return ("worker",)


def finished(job):
    return eventually(lambda: Job.objects.filter(pk=job.pk, finished_at__isnull=False).first())


def add_amount(url, token, entry, tons):
    return requests.post(
        f"{url}/api/v1/inventories/{entry.inventory_id}/throughputs/",
        json={"operation_id": str(entry.operation_id), "amount": tons, "unit": "ton"},
        headers={"Authorization": f"Token {token}"},
        timeout=PATIENCE,
    )


def pm10(inventory):
    return round(Totals.objects.get(inventory=inventory, filed=False).pm10_fil, 6)


def test_a_pdf_whose_worker_is_killed_is_made_later_and_once(live, job_runner, inventory, sign):
    submission, job = sign(inventory), Job.objects.get()
    live.doom("pdf", *job_runner).says("Killed at")
    assert not RecordPdf.objects.exists()

    live.start(*live.command, *job_runner)
    job = finished(job)
    assert (job.state, job.attempts) == ("done", 2)
    pdf = PdfReader(io.BytesIO(RecordPdf.objects.get().content))
    assert list(pdf.attachments.values()) == [[submission.snapshot]]


def test_an_import_whose_worker_is_killed_is_whole_later_and_once(
    live, job_runner, organization, preparer, client_of
):
    row = "Example Elevator,2025,Column dryer,elevator.drying-column,5,ton\n"
    sheet = ("facility,year,operation,source,amount,unit\n" + row * 2000).encode()
    upload = start_import(user=preparer, organization=organization, name="a.csv", content=sheet)
    run_pending()
    job = confirm_import(user=preparer, upload=upload).job
    live.doom(MID_WRITE, *job_runner).says("Killed at")
    assert not Throughput.objects.exists()
    assert "Importing a.csv" in client_of(preparer).get(f"/jobs/{job.pk}/").text

    live.start(*live.command, *job_runner)
    job = finished(job)
    assert (job.state, job.attempts) == ("done", 2)
    assert sum(Throughput.objects.values_list("amount", flat=True)) == 10_000
    # 10,000 tons at 0.055 lb a ton.
    assert pm10(Totals.objects.get().inventory) == Decimal("0.275")


def test_a_server_killed_in_a_save_keeps_what_it_confirmed_and_no_more(live, preparer, inventory):
    token, dryer = issue_token(user=preparer, name="Test"), entry_named(inventory, "Dryer")
    server = live.serve()
    assert add_amount(server.url, token, dryer, 2000).status_code == 201
    server.stop()

    server = live.doom(MID_WRITE, "serve", "--port", "0")
    with pytest.raises(requests.ConnectionError):
        add_amount(server.url, token, dryer, 4000)
    server.says("Killed at")
    # Example 1's 3.782 tons, and 2,000 more tons dried at 0.055 lb a ton.
    assert pm10(inventory) == Decimal("3.837")

    assert add_amount(live.serve().url, token, dryer, 4000).status_code == 201
    assert [row.amount for row in dryer.throughputs.all()] == [10_000, 2000, 4000]
    assert list(mismatches()) == []


def test_twenty_users_saving_at_once_all_count(live, organization, inventory):
    users = [make_user(f"user{n}", organization=organization, role="preparer") for n in range(20)]
    tokens = [issue_token(user=user, name="Test") for user in users]
    url, dryer = live.serve("--workers", "3").url, entry_named(inventory, "Dryer")
    with ThreadPoolExecutor(20) as pool:
        replies = pool.map(lambda token: add_amount(url, token, dryer, 100), tokens * 2)
        assert [reply.status_code for reply in replies] == [201] * 40
    assert dryer.throughputs.count() == 41
    # Example 1's 3.782 tons, and 4,000 more tons dried at 0.055 lb a ton.
    assert pm10(inventory) == Decimal("3.892")
    assert list(mismatches()) == []


def test_a_year_is_submitted_while_the_broker_is_down(
    live, broker, certifier, inventory, client_of, settings
):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    certifier.set_password(PASSWORD)
    certifier.save()
    redis = broker()
    worker, server = live.start(*live.command, "worker"), live.serve()
    worker.says(r"\[queues\]")
    redis.stop()

    browser, page = requests.Session(), f"{server.url}/inventories/{inventory.pk}/certify/"
    browser.cookies["sessionid"] = client_of(certifier).cookies["sessionid"].value
    browser.get(page)
    form = {"shown": propose(inventory).digest, "agreed": "on", "password": PASSWORD}
    reply = browser.post(page, form | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]})
    assert "is signed and submitted" in reply.text
    job = Job.objects.get(user=certifier)
    assert "Waiting to start" in browser.get(f"{server.url}/jobs/{job.pk}/").text

    broker()
    assert finished(job).state == "done"
    assert RecordPdf.objects.get().submission == Submission.objects.get()


def test_a_task_delivered_to_two_workers_runs_once(live, broker, inventory, sign):
    broker()
    sign(inventory)
    job = Job.objects.get()
    with Celery(broker=live.environment["CELERY_BROKER_URL"], set_as_current=False) as sender:
        for _ in range(4):
            sender.send_task("jobs.run", [str(job.pk)])
    workers = [live.start(*live.command, "worker") for _ in range(2)]
    finished(job)
    for worker in workers:
        worker.stop(signal.SIGTERM)
    job.refresh_from_db()
    assert (job.state, job.attempts, RecordPdf.objects.count()) == ("done", 1, 1)
