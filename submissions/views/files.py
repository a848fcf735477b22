import uuid

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST

from accounts.models import Role, has_role, require_role
from accounts.requests import UserRequest
from inventory.actions.frame import Conflict
from inventory.views.access import inventory_of
from submissions.actions.files import attach_file, remove_file
from submissions.forms import FileForm
from submissions.models import Upload


@require_http_methods(["GET", "HEAD", "POST"])
def files(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    user, form = request.user, FileForm()
    inventory = inventory_of(request, pk)
    organization = inventory.facility.organization_id
    if request.method == "POST":
        require_role(user, organization, Role.PREPARER)
        form = FileForm(request.POST, request.FILES)
    if form.is_valid():
        file = form.cleaned_data["file"]
        try:
            upload = attach_file(
                user=user, inventory=inventory, name=file.name, content=file.read()
            )
        except (Conflict, ValidationError) as error:
            form.refuse(error)
        else:
            messages.success(request, f"{upload} is attached.")
            return redirect("files", pk)
    context = {
        "inventory": inventory,
        "tab": "files",
        "form": form,
        "uploads": Upload.objects.attached_to(inventory).select_related("added_by"),
        "may_change": inventory.is_draft and has_role(user, organization, Role.PREPARER),
    }
    return render(request, "submissions/files.html", context)


@require_POST
def remove(request: UserRequest, pk: uuid.UUID) -> HttpResponse:
    upload = get_object_or_404(Upload.objects.of(request.user), pk=pk)
    try:
        remove_file(user=request.user, upload=upload)
    except Conflict as error:
        messages.error(request, str(error))
    else:
        messages.success(request, f"{upload} is removed.")
    return redirect("files", upload.inventory_id)
