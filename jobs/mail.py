"""Mail is sent by a job, so that its failure never undoes the step it tells of."""

from collections.abc import Iterable
from smtplib import SMTPRecipientsRefused

from django.conf import settings
from django.core.mail import EmailMessage

from jobs.models import Job
from jobs.queue import JobFailed, enqueue, job


def send_later(*, subject: str, body: str, to: Iterable[str]) -> None:
    """One message for each address, so nobody learns the others and a bad one stops no other."""
    if not settings.MAIL_CONFIGURED:
        return
    subject = " ".join("".join(c if c.isprintable() else " " for c in subject).split())
    for address in dict.fromkeys(filter(None, to)):
        enqueue(send_mail, label="Sending mail", subject=subject, body=body, address=address)


@job
def send_mail(job: Job, *, subject: str, body: str, address: str) -> None:
    # The text may hold a link that signs someone in, so a finished job keeps none of it.
    job.arguments = {"address": address}
    try:
        EmailMessage(
            subject, body, to=[address], headers={"Auto-Submitted": "auto-generated"}
        ).send()
    except ValueError as error:
        raise JobFailed(f"{address!r} is not a mail address.") from error
    except SMTPRecipientsRefused as error:
        if all(code >= 500 for code, _ in error.recipients.values()):
            raise JobFailed(f"The mail server refuses {address}.") from error
        raise
