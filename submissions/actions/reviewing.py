"""The agency's steps. They work the same whether or not an amendment is in draft."""

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from accounts.models import User
from inventory.actions.frame import Conflict, lock
from inventory.models import Event, Status, Totals
from submissions import notices
from submissions.actions.words import checked_words
from submissions.models import Comment, Decision, Filing, Submission


def reviews(user: User, submission: Submission) -> bool:
    return user.agency_memberships.filter(agency=submission.agency_id).exists()


@transaction.atomic
def add_comment(*, user: User, submission: Submission, text: str, operation: str = "") -> Comment:
    """`operation` is the id of one of the submission's operations, or blank for the whole."""
    _lock_latest(user, submission)
    names = {line.operation: line.name for line in submission.report.result.lines}
    if operation and operation not in names:
        raise ValidationError({"operation": "This submission has no such operation."})
    text = checked_words("text", text, if_blank="Write your comment.")
    last = submission.comments.last()
    if last and (last.author_id, last.operation, last.text) == (user.pk, operation, text):
        return last  # A double click.
    name = names.get(operation, "")
    comment = submission.comments.create(
        author=user, operation=operation, operation_name=name, text=text
    )
    _record(submission, user, "commented", f"{name}: {text}" if name else text)
    notices.tell_of_comment(comment)
    return comment


@transaction.atomic
def accept_submission(*, user: User, submission: Submission, reason: str = "") -> Decision:
    return _decide(user, submission, Status.ACCEPTED, reason)


@transaction.atomic
def return_submission(*, user: User, submission: Submission, reason: str) -> Decision:
    return _decide(user, submission, Status.RETURNED, reason)


def _decide(user: User, submission: Submission, outcome: Status, reason: str) -> Decision:
    _lock_latest(user, submission)
    if submission.signer_id == user.pk:
        raise PermissionDenied("You signed this, so another reviewer must decide on it.")
    if_blank = "Say what the facility must mend." if outcome is Status.RETURNED else ""
    reason = checked_words("reason", reason, if_blank=if_blank)
    if made := Decision.objects.filter(submission=submission).first():
        if (made.reviewer_id, made.outcome, made.reason) == (user.pk, outcome, reason):
            return made  # A double click.
        raise Conflict(f"{made.reviewer} has already {made.outcome} this version.")
    decision = Decision.objects.create(
        submission=submission, reviewer=user, outcome=outcome.value, reason=reason
    )
    Filing.objects.filter(submission=submission).update(status=outcome)
    inventory = submission.inventory
    if inventory.version == submission.version:
        inventory.status = outcome
        inventory.save(update_fields=["status"])
    # The owner's row has a later version while an amendment is in draft, and is left alone.
    Totals.objects.filter(inventory=inventory, version=submission.version).update(
        status=outcome, changed_at=timezone.now()
    )
    _record(submission, user, outcome.value, reason)
    notices.tell_of_decision(decision)
    return decision


def _lock_latest(user: User, submission: Submission) -> None:
    lock(submission.inventory)
    if not reviews(user, submission):
        raise PermissionDenied("Only a reviewer of the agency that received this can review it.")
    if not Filing.objects.filter(submission=submission).exists():
        raise Conflict(f"A later version has replaced version {submission.version}.")


def _record(submission: Submission, user: User, action: str, text: str) -> None:
    """Under the version reviewed, which is not the inventory's once an amendment has begun."""
    Event.objects.create(
        inventory=submission.inventory,
        actor=user,
        version=submission.version,
        action=action,
        text=text,
    )
