"""The installation's administrator sees names and admins here, and nothing that a team holds."""

from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts import teams
from accounts.forms.teams import InviteeForm, NewTeamForm, SearchForm
from accounts.invitations import invite_first_admin
from accounts.models import Agency, Organization, Team
from accounts.requests import UserRequest
from accounts.views.frame import form_page, posted
from accounts.views.invitations import show_link

MODELS: dict[str, Any] = {Organization.kind: Organization, Agency.kind: Agency}
PAGE_SIZE = 50


@require_safe
def directory(request: UserRequest, kind: str) -> HttpResponse:
    teams.require_administrator(request.user)
    search = SearchForm(request.GET)
    named = Q(name__icontains=search.cleaned_data["name"]) if search.is_valid() else Q()
    found = MODELS[kind].objects.filter(named).prefetch_related("memberships__user")
    page = Paginator(found.order_by("name", "pk"), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"kind": kind, "search": search, "page": page}
    return render(request, "accounts/directory.html", context)


@never_cache
@form_page
def new_team(request: UserRequest, kind: str) -> HttpResponse:
    teams.require_administrator(request.user)
    form = NewTeamForm(posted(request))
    if form.is_valid():
        name, email = form.cleaned_data["name"], form.cleaned_data["email"]
        try:
            with transaction.atomic():
                team = teams.create_team(user=request.user, model=MODELS[kind], name=name)
                return _invite(request, team, email)
        except ValidationError as error:
            form.add_error(None, error)
    return render(request, "accounts/team_new.html", {"kind": kind, "form": form})


@never_cache
@form_page
def first_admin(request: UserRequest, kind: str, pk: UUID) -> HttpResponse:
    teams.require_administrator(request.user)
    team = get_object_or_404(MODELS[kind], pk=pk, memberships=None)
    form = InviteeForm(posted(request))
    if form.is_valid():
        return _invite(request, team, form.cleaned_data["email"])
    return render(request, "accounts/first_admin.html", {"team": team, "form": form})


def _invite(request: UserRequest, team: Team, email: str) -> HttpResponse:
    path = invite_first_admin(user=request.user, team=team, email=email)
    return show_link(request, team, path, email, reverse("directory", args=[team.kind]))
