from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.db.models.functions import Lower
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from accounts import teams
from accounts.forms.teams import AgencyForm, OrganizationForm, RoleForm
from accounts.models import Agency, Member, Organization, Team, User
from accounts.requests import UserRequest
from accounts.views.frame import form_page, posted


def get_team(user: User, kind: str, pk: UUID) -> Team:
    if kind == Agency.kind:
        return get_object_or_404(Agency.objects.of(user), pk=pk)
    return get_object_or_404(Organization.objects.of(user), pk=pk)


@require_safe
def people(request: UserRequest) -> HttpResponse:
    mine: list[Team] = [*Organization.objects.of(request.user), *Agency.objects.of(request.user)]
    if len(mine) == 1:
        return redirect(mine[0])
    return render(request, "accounts/people.html", {"teams": mine})


@require_safe
def members(request: UserRequest, kind: str, pk: UUID) -> HttpResponse:
    team = get_team(request.user, kind, pk)
    is_admin = teams.is_admin(request.user, team)
    context = {
        "team": team,
        "is_admin": is_admin,
        "members": team.memberships.select_related("user").order_by(Lower("user__username")),
        "invitations": team.invitations.select_related("invited_by") if is_admin else [],
        "tab": "members",
    }
    return render(request, "accounts/members.html", context)


@form_page
def change_role(request: UserRequest, kind: str, pk: UUID, member_pk: UUID) -> HttpResponse:
    team = get_team(request.user, kind, pk)
    teams.require_admin(request.user, team)
    member = _get_member(team, member_pk)
    form = RoleForm(team, posted(request), initial={"role": member.role})
    if form.is_valid():
        role = form.cleaned_data["role"]
        try:
            teams.change_role(user=request.user, team=team, member=member, role=role)
        except ValidationError as error:
            form.add_error("role", error)
        else:
            messages.success(request, f"{member.user} now has the {role} role.")
            return redirect(team)
    return render(request, "accounts/member.html", {"team": team, "member": member, "form": form})


@form_page
def remove_member(request: UserRequest, kind: str, pk: UUID, member_pk: UUID) -> HttpResponse:
    team = get_team(request.user, kind, pk)
    member = _get_member(team, member_pk)
    leaving = member.user_id == request.user.pk
    if not leaving:
        teams.require_admin(request.user, team)
    if request.method != "POST":
        context = {"team": team, "member": member, "leaving": leaving}
        return render(request, "accounts/member_remove.html", context)
    try:
        teams.remove_member(user=request.user, team=team, member=member)
    except ValidationError as error:
        messages.error(request, error.message)
        return redirect(team)
    messages.success(request, f"{member.user} is no longer a member of {team}.")
    return redirect("people" if leaving else team)


@form_page
def team_settings(request: UserRequest, kind: str, pk: UUID) -> HttpResponse:
    team = get_team(request.user, kind, pk)
    teams.require_admin(request.user, team)
    form_class = AgencyForm if isinstance(team, Agency) else OrganizationForm
    # A form writes on its instance even when invalid, so it gets one of its own.
    form = form_class(posted(request), instance=get_team(request.user, kind, pk))
    if form.is_valid():
        try:
            teams.update_team(user=request.user, team=team, **form.changes())
        except ValidationError as error:
            form.add_error(None, error)
        else:
            messages.success(request, "The settings are saved.")
            return redirect("team-settings", kind, pk)
    context = {"team": team, "form": form, "is_admin": True, "tab": "settings"}
    return render(request, "accounts/team_settings.html", context)


def _get_member(team: Team, pk: UUID) -> Member:
    members: QuerySet[Any] = team.memberships.select_related("user")
    return get_object_or_404(members, pk=pk)
