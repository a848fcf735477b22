from smtplib import SMTPRecipientsRefused
from unittest.mock import patch

import pytest

from jobs.mail import send_later
from jobs.models import Job
from jobs.runner import run_pending


@pytest.fixture(autouse=True)
def smtp(db, settings):
    settings.MAIL_CONFIGURED = True


def test_each_address_gets_its_own_message_once(mailoutbox):
    to = ["a@example.org", "", "not\nan address", "b@example.org", "a@example.org"]
    send_later(subject="Returned", body="Why", to=to)
    run_pending()
    assert sorted(message.to for message in mailoutbox) == [["a@example.org"], ["b@example.org"]]


def test_a_users_line_break_starts_no_header(mailoutbox):
    send_later(subject="Mill\r\nBcc: c@example.org\u2028\0", body="", to=["a@example.org"])
    run_pending()
    message = mailoutbox[0].message()
    assert (message["Subject"], message["Bcc"]) == ("Mill Bcc: c@example.org", None)


def test_a_sent_link_is_not_kept():
    send_later(subject="Reset", body="https://example.org/reset/abc", to=["a@example.org"])
    run_pending()
    assert Job.objects.get().arguments == {"address": "a@example.org"}


@pytest.mark.parametrize(
    ("error", "state"),
    [
        (ConnectionRefusedError(), "queued"),
        (SMTPRecipientsRefused({"a@example.org": (450, b"Later")}), "queued"),
        (SMTPRecipientsRefused({"a@example.org": (550, b"No such user")}), "failed"),
    ],
)
def test_only_a_passing_failure_is_tried_again(error, state):
    send_later(subject="Returned", body="Why", to=["a@example.org"])
    with patch("django.core.mail.EmailMessage.send", side_effect=error):
        run_pending()
    job = Job.objects.get()
    assert (job.state, "body" in job.arguments) == (state, state == "queued")


def test_without_smtp_nothing_is_queued(settings):
    settings.MAIL_CONFIGURED = False
    send_later(subject="Returned", body="Why", to=["a@example.org"])
    assert not Job.objects.exists()
