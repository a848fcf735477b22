import re
from smtplib import SMTPException

import pytest
from django.core import mail
from django.urls import reverse

from inventory.actions.frame import record
from jobs.runner import run_pending
from submissions import tasks
from submissions.actions.reviewing import accept_submission, add_comment, return_submission
from tests.cast import entry_named, set_tons

STAFF = {"preparer@example.org", "certifier@example.org"}


@pytest.fixture
def sent(settings, monkeypatch):
    settings.MAIL_CONFIGURED = True
    monkeypatch.setattr(tasks, "pdf_of_record", lambda submission: None)  # Slow, and not at issue.

    def since_last_call():
        mail.outbox.clear()
        run_pending()
        return {address for message in mail.outbox for address in message.to}

    return since_last_call


def test_members_read_every_edit_and_reviewers_only_the_steps(
    client_of, viewer, preparer, reviewer, inventory, sign
):
    set_tons(preparer, entry_named(inventory, "Dryer"), 12345)
    return_submission(user=reviewer, submission=sign(inventory), reason="Look again.")
    url = reverse("history", args=[inventory.pk])
    ours, theirs = client_of(viewer).get(url), client_of(reviewer).get(url)
    assert re.search(r"<td>10,000 short tons?</td>\s*<td>12,345 short tons?</td>", ours.text)
    assert [event.action for event in theirs.context["page"]] == ["returned", "submitted"]
    assert "Look again." in theirs.text


def test_a_long_history_is_paged(client_of, preparer, inventory):
    for _ in range(50):
        record(inventory, preparer, "edited")
    client, url = client_of(preparer), reverse("history", args=[inventory.pk])
    assert "started the year" not in client.get(url).text
    assert "started the year" in client.get(url, {"page": 2}).text


def test_each_step_is_mailed_to_those_it_concerns(
    sent, viewer, reviewer, other_reviewer, inventory, sign, amend
):
    first = sign(inventory)
    assert sent() == STAFF | {"reviewer@example.org"}
    assert mail.outbox[0].subject == "Submitted: Example Elevator 2025, version 1"
    assert first.sha256 in mail.outbox[0].body
    assert first.get_absolute_url() in mail.outbox[0].body

    add_comment(user=reviewer, submission=first, text="Why so little?")
    assert sent() == STAFF
    return_submission(user=reviewer, submission=first, reason="Look again.")
    assert sent() == STAFF
    assert "> Look again." in mail.outbox[0].body
    amend(inventory)
    assert sent() == STAFF
    accept_submission(user=reviewer, submission=sign(inventory))
    sent()
    assert mail.outbox[-1].subject == "Accepted: Example Elevator 2025, version 2"


def test_a_mail_failure_undoes_nothing(sent, monkeypatch, inventory, sign):
    tried = []

    def refuse(self):
        tried.append(self)
        raise SMTPException("down")

    monkeypatch.setattr(mail.EmailMessage, "send", refuse)
    sign(inventory)
    assert sent() == set()
    assert tried
    inventory.refresh_from_db()
    assert inventory.status == "submitted"
