"""Mail at each step. The agency hears only of what was sent to it."""

from django.conf import settings
from django.db.models import QuerySet
from django.urls import reverse

from accounts.models import Role, User
from inventory.models import Inventory
from jobs.mail import send_later
from submissions.models import Comment, Decision, Submission


def tell_of_submission(submission: Submission) -> None:
    agency = submission.agency
    people = _staff(submission.inventory)
    if agency:
        people = User.objects.filter(agency_memberships__agency=agency).union(people)
    purpose = f"submitted it to {agency}" if agency else "kept it for the facility's own records"
    _send(
        people,
        f"{'Submitted' if agency else 'Certified'}: {_title(submission)}",
        f"{submission.signer} certified {_title(submission)}, and {purpose}.",
        _quoted("Reason for the amendment", submission.report.amendment_reason),
        f"SHA-256 of the signed data: {submission.sha256}",
        path=submission.get_absolute_url(),
    )


def tell_of_comment(comment: Comment) -> None:
    submission = comment.submission
    _send(
        _staff(submission.inventory),
        f"Comment: {_title(submission)}",
        f"{comment.author} of {submission.agency} commented on {_title(submission)}.",
        _quoted(comment.operation_name or "On the whole submission", comment.text),
        path=submission.get_absolute_url(),
    )


def tell_of_decision(decision: Decision) -> None:
    submission = decision.submission
    _send(
        _staff(submission.inventory),
        f"{decision.get_outcome_display()}: {_title(submission)}",
        f"{decision.reviewer} of {submission.agency} {decision.outcome} {_title(submission)}.",
        _quoted("The reviewer wrote", decision.reason),
        path=submission.get_absolute_url(),
    )


def tell_of_amendment(inventory: Inventory, user: User) -> None:
    _send(
        _staff(inventory),
        f"Being amended: {inventory}",
        f"{user} started version {inventory.version} of {inventory}. It is a draft until a "
        "certifier signs it.",
        _quoted("Reason", inventory.amendment_reason),
        path=reverse("history", args=[inventory.pk]),
    )


def tell_of_withdrawal(inventory: Inventory, user: User) -> None:
    _send(
        _staff(inventory),
        f"No longer being amended: {inventory}",
        f"{user} withdrew the amendment of {inventory}. Version {inventory.version} stands.",
        path=reverse("history", args=[inventory.pk]),
    )


def _staff(inventory: Inventory) -> QuerySet[User]:
    return User.objects.filter(
        memberships__organization=inventory.facility.organization_id,
        memberships__role__in=Role.PREPARER.and_above,
    )


def _title(submission: Submission) -> str:
    inputs = submission.report.inputs
    return f"{inputs.site.name} {inputs.year}, version {submission.version}"


def _quoted(label: str, text: str) -> str:
    return "\n> ".join([f"{label}:", *text.splitlines()]) if text else ""


def _send(people: QuerySet[User], subject: str, *paragraphs: str, path: str) -> None:
    body = "\n\n".join(filter(None, (*paragraphs, settings.SITE_URL.rstrip("/") + path)))
    send_later(subject=subject, body=body, to=(user.email for user in people if user.is_active))
