import hashlib
import uuid

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.models import Role, has_role
from accounts.requests import UserRequest
from inventory.actions.frame import Conflict
from inventory.models import Inventory
from submissions.actions.reviewing import accept_submission, add_comment, return_submission, reviews
from submissions.forms import CheckForm, ReviewForm
from submissions.history import events_for
from submissions.models import Filing, RecordPdf, Submission, Upload
from submissions.record import submission_for
from submissions.views.framing import frame_context, report_context

DECISIONS = {"accept": accept_submission, "return": return_submission}


@require_safe
def record(request: UserRequest, pk: uuid.UUID, version: int | None = None) -> HttpResponse:
    never_signed = Inventory.objects.of(request.user).filter(pk=pk, submissions=None)
    if version is None and never_signed.exists():
        return redirect("inventory", pk)
    submission = submission_for(request.user, pk, version)
    return _page(request, submission, ReviewForm(submission.report))


@require_POST
def review(request: UserRequest, pk: uuid.UUID, version: int) -> HttpResponse:
    user = request.user
    submission = submission_for(user, pk, version)
    if not reviews(user, submission):
        raise PermissionDenied("Only a reviewer of the agency that received this can review it.")
    form, step = ReviewForm(submission.report, request.POST), request.POST.get("step")
    if step != "comment" and step not in DECISIONS:
        raise BadRequest("The step must be comment, accept or return.")
    if form.is_valid():
        try:
            if step == "comment":
                add_comment(user=user, submission=submission, **form.cleaned_data)
                return redirect(f"{submission.get_absolute_url()}#review")
            decision = DECISIONS[step](user=user, submission=submission, reason=form.reason)
        except (Conflict, ValidationError) as error:
            form.refuse(error)
        else:
            messages.success(request, f"You {decision.outcome} version {version}.")
            return redirect(submission)
    return _page(request, submission, form)


def _page(request: UserRequest, submission: Submission, form: ReviewForm) -> HttpResponse:
    user, pk = request.user, submission.inventory_id
    context = frame_context(user, pk)
    inventory = context.get("inventory")
    visible = Submission.objects.of(user).filter(inventory=pk)
    previous = visible.filter(version__lt=submission.version).first()
    may_review = reviews(user, submission) and Filing.objects.filter(submission=submission).exists()
    context |= report_context(submission.report, previous) | {
        "tab": "record",
        "submission": submission,
        "versions": list(visible.select_related("decision").defer("snapshot")),
        "comments": submission.comments.select_related("author"),
        "uploads": Upload.objects.enclosed_in(submission),
        "pdf": RecordPdf.objects.filter(submission=submission).defer("content").first(),
        "form": form,
        "may_review": may_review,
        "may_amend": inventory
        and not inventory.is_draft
        and has_role(user, inventory.facility.organization_id, Role.PREPARER),
    }
    return render(request, "submissions/submission.html", context)


@require_safe
def history(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    context = frame_context(request.user, pk)
    events = events_for(request.user, pk)
    if steps_only := "steps" in request.GET:
        events = events.exclude(action="edited")
    page = Paginator(events, 50).get_page(request.GET.get("page"))
    context |= {"tab": "history", "page": page, "steps_only": steps_only}
    return render(request, "submissions/history.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
def check_pdf(request: UserRequest) -> HttpResponse:
    """Somebody else's copy of record gets the same answer as a file that is none."""
    form = CheckForm(request.POST, request.FILES) if request.method == "POST" else CheckForm()
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        digest = hashlib.file_digest(form.cleaned_data["file"].file, "sha256").hexdigest()
        visible = Submission.objects.of(request.user)
        context |= {"digest": digest, "name": form.cleaned_data["file"].name}
        if match := visible.filter(pdf__sha256=digest).first():
            later = visible.filter(inventory=match.inventory_id, version__gt=match.version)
            context |= {"match": match, "later": later.first()}
    return render(request, "submissions/check.html", context)
