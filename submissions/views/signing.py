import uuid

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from accounts.models import Role, has_role, require_role
from accounts.passwords import confirm_password
from accounts.requests import UserRequest
from inventory.actions.frame import Conflict, Locked
from inventory.loading import load_report
from inventory.models import Inventory
from inventory.summaries import PAST_YEARS
from inventory.views.access import inventory_of
from inventory.views.pages import confirm, form_page
from reports.pdf import render_pdf
from submissions.actions.amending import amend_inventory, withdraw_amendment
from submissions.actions.signing import submit_inventory
from submissions.forms import AmendForm, CertifyForm
from submissions.preparing import propose
from submissions.record import download, filename
from submissions.views.framing import report_context


@require_http_methods(["GET", "HEAD", "POST"])
def certify(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    inventory = inventory_of(request, pk)
    if request.method != "POST":
        if not inventory.is_draft:
            return redirect("record", pk)
        return _certify_page(request, inventory, CertifyForm())
    require_role(request.user, inventory.facility.organization_id, Role.CERTIFIER)
    form = CertifyForm(request.POST.copy())
    if form.is_valid() and not confirm_password(request, form.cleaned_data["password"]):
        form.add_error("password", "That is not your password. Nothing was signed.")
    if form.is_valid():
        shown, title = form.cleaned_data["shown"], form.cleaned_data["title"]
        try:
            signed = submit_inventory(
                user=request.user, inventory=inventory, shown=shown, title=title
            )
        except Locked as error:
            messages.warning(request, str(error))
        except (Conflict, ValidationError) as error:
            form.refuse(error)
        else:
            done = f"submitted to {signed.agency}" if signed.agency else "kept for your records"
            messages.success(request, f"Version {signed.version} is signed and {done}.")
    if not inventory.is_draft:
        return redirect("record", pk)
    return _certify_page(request, inventory, form)


def _certify_page(request: UserRequest, inventory: Inventory, form: CertifyForm) -> HttpResponse:
    proposal, facility = propose(inventory), inventory.facility
    form.initial["shown"] = digest = proposal.digest
    if form.is_bound and form.data.get("shown") != digest:
        # The page now shows something else, and the agreement was to what it showed before.
        if not form.non_field_errors():
            form.add_error(None, "The report has changed since you opened it. Read it again.")
        form.data = {"shown": digest, "title": form.data.get("title")}
    years = facility.inventories.filter(
        year__range=(inventory.year - PAST_YEARS, inventory.year - 1)
    )
    left_out = years.exclude(year__in=[past.year for past in proposal.report.past])
    warnings = proposal.report.warnings
    signed = {(warning.code, warning.operation) for warning in warnings}
    drafted = load_report(inventory).warnings if left_out else []
    previous = inventory.submissions.first()
    context = report_context(proposal.report, previous) | {
        "inventory": inventory,
        "tab": "certify",
        "form": form,
        "statement": proposal.statement,
        "uploads": inventory.uploads.attached_to(inventory),
        "left_out": left_out,
        "dropped": [w for w in drafted if (w.code, w.operation) not in signed],
        "unexplained": [w for w in warnings if w.earlier_message or not w.explanation],
        "may_sign": has_role(request.user, facility.organization_id, Role.CERTIFIER),
        "certifiers": facility.organization.memberships.filter(
            role__in=Role.CERTIFIER.and_above, user__is_active=True
        ).select_related("user"),
    }
    return render(request, "submissions/certify.html", context)


@require_safe
def preview(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    """Unlike the usual draft, this leaves out the earlier years that the agency will not get."""
    inventory = inventory_of(request, pk)
    if not inventory.is_draft:
        return redirect("report-pdf", pk)
    report = propose(inventory).report
    return download(render_pdf(report), filename(report, "pdf"), "application/pdf")


@require_http_methods(["GET", "HEAD", "POST"])
def amend(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    inventory = inventory_of(request, pk, write=True)
    form = AmendForm(request.POST if request.method == "POST" else None)
    if inventory.is_draft and not form.is_bound:
        return redirect(inventory)
    if form.is_valid():
        reason = form.cleaned_data["reason"]
        try:
            amend_inventory(user=request.user, inventory=inventory, reason=reason)
        except (Conflict, ValidationError) as error:
            form.refuse(error)
        else:
            return redirect(inventory)
    context = {"inventory": inventory, "tab": "record", "form": form}
    return render(request, "submissions/amend.html", context)


@form_page
def withdraw(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    inventory = inventory_of(request, pk, write=True)
    return confirm(
        request,
        lambda: withdraw_amendment(user=request.user, inventory=inventory),
        title=f"Withdraw the amendment of {inventory}?",
        text="The version that was signed last stands again. This works only while the year’s "
        "operations, amounts, permit and files are as they were signed.",
        button="Withdraw the amendment",
        done="The amendment is withdrawn.",
        back=inventory.get_absolute_url(),
    )
