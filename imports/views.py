import uuid

from django.contrib import messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from accounts.models import Organization, Role, has_role, require_role
from accounts.requests import UserRequest
from imports import actions
from imports.forms import AnswersForm, UploadForm
from imports.models import Import, State
from imports.template import render_template
from inventory.actions.frame import Conflict
from inventory.loading import load_inputs
from inventory.models import Inventory

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
RECENT = 10


@require_http_methods(["GET", "HEAD", "POST"])
def upload_file(request: UserRequest) -> HttpResponse:
    user, inventory = request.user, _home(request)
    organizations = Organization.objects.of(user, Role.PREPARER)
    recent = Import.objects.of(user).select_related("user").defer("saved_preview", "saved_answers")
    if inventory:
        organizations = organizations.filter(pk=inventory.facility.organization_id)
        recent = recent.filter(inventory=inventory)
    if not organizations:
        raise PermissionDenied("Importing needs the preparer role. An admin can change your role.")
    posted = (request.POST, request.FILES) if request.method == "POST" else ()
    form = UploadForm(*posted, organizations=organizations)
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            return redirect(
                actions.start_import(
                    user=user,
                    organization=form.only or form.cleaned_data["organization"],
                    name=file.name,
                    content=file.read(),
                    inventory=inventory,
                )
            )
        except Conflict as conflict:
            form.add_error(None, str(conflict))
    context = {"form": form, "inventory": inventory, "recent": recent[:RECENT]}
    return render(request, "imports/upload.html", context)


def _home(request: UserRequest) -> Inventory | None:
    if "inventory" not in request.GET:
        return None
    try:
        pk = uuid.UUID(request.GET["inventory"])
    except ValueError:
        raise Http404 from None
    return get_object_or_404(Inventory.objects.of(request.user).select_related("facility"), pk=pk)


@require_http_methods(["GET", "HEAD", "POST"])
def preview(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    upload = get_object_or_404(Import.objects.of(request.user), pk=pk)
    shown = upload.preview
    form = AnswersForm(
        request.POST if request.method == "POST" else None, questions=shown.questions
    )
    if form.is_bound:
        require_role(request.user, upload.organization_id, Role.PREPARER)
    if form.is_valid():
        try:
            _answer_or_confirm(request, upload, form)
        except Conflict as conflict:
            if str(conflict) != actions.STALE:  # The new preview says so itself.
                messages.warning(request, str(conflict))
        except ValidationError as error:
            messages.error(request, " ".join(error.messages))
        return redirect(upload)
    context = {
        "upload": upload,
        "preview": shown,
        "form": form,
        "inventory": upload.inventory,
        "faults": [fault for fault in shown.faults if not fault.topic],
        "asked": [fault for fault in shown.faults if fault.topic],
        "stale": actions.STALE,
        "may_write": has_role(request.user, upload.organization_id, Role.PREPARER),
        "facilities": upload.organization.facilities.all()[:500]
        if "facility" in form.fields
        else (),
    }
    waiting = upload.state in (State.READING, State.IMPORTING)
    page = "waiting" if waiting else "done" if upload.state == State.DONE else "preview"
    return render(request, f"imports/{page}.html", context)


def _answer_or_confirm(request: UserRequest, upload: Import, form: AnswersForm) -> None:
    confirming = "confirm" in request.POST
    if confirming and (upload.state == State.DONE or not form.changes_answers()):
        seen = request.POST.get("revision", "")
        revision = int(seen) if seen.isdecimal() and len(seen) < 10 else None
        actions.confirm_import(user=request.user, upload=upload, revision=revision)
        return
    actions.answer_import(user=request.user, upload=upload, answers=form.answers())
    if confirming:
        messages.warning(request, "You changed an answer, so here is the new preview to confirm.")


@require_POST
def discard(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    upload = get_object_or_404(Import.objects.of(request.user), pk=pk)
    try:
        actions.discard_import(user=request.user, upload=upload)
    except Conflict as conflict:
        messages.warning(request, str(conflict))
        return redirect(upload)
    messages.info(request, f"{upload.name} was discarded. Nothing was imported.")
    query = {"inventory": upload.inventory_id} if upload.inventory_id else {}
    return redirect(reverse("import", query=query))


@require_safe
def template(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    inventory = get_object_or_404(Inventory.objects.of(request.user), pk=pk)
    name = f"{slugify(inventory.facility.name) or 'facility'}-{inventory.year}-template.xlsx"
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(render_template(load_inputs(inventory)), XLSX, headers=headers)
