import re

import pytest
from django.template.loader import render_to_string

from jobs.models import Job


@pytest.fixture
def job(preparer):
    return Job.objects.create(user=preparer, label="Importing <b>", state="running", attempts=1)


def shown_to(user, job, rf):
    request = rf.get("/")
    request.user = user
    return render_to_string("jobs/_progress.html", {"job": job}, request)


def test_the_owner_sees_progress_and_the_page_reloads_at_the_end(client_of, preparer, job):
    client = client_of(preparer)
    Job.objects.update(saved_percent=40)
    page = client.get(f"/jobs/{job.pk}/").text
    assert 'value="40"' in page
    assert "Importing &lt;b&gt;" in page
    Job.objects.update(state="done")
    assert client.get(f"/jobs/{job.pk}/")["HX-Refresh"] == "true"


def test_others_follow_it_only_from_a_page_shown_to_them(client_of, viewer, stranger, job, rf):
    url = re.search(r'hx-get="(.+?)"', shown_to(viewer, job, rf))[1]
    assert client_of(viewer).get(url).status_code == 200
    assert client_of(viewer).get(f"/jobs/{job.pk}/").status_code == 404
    assert client_of(stranger).get(url).status_code == 404


def test_a_failed_job_says_why_and_stops_polling(preparer, job, rf):
    job.state, job.error = "failed", "The sheet has no rows."
    page = shown_to(preparer, job, rf)
    assert "The sheet has no rows." in page
    assert "hx-get" not in page
