from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts import invitations, teams
from accounts.forms.teams import InvitationForm, describe_role
from accounts.forms.users import NewUserForm
from accounts.models import Invitation, Team, User
from accounts.requests import UserRequest
from accounts.views.frame import form_page, posted
from accounts.views.signing_in import sign_in_new_user
from accounts.views.teams import get_team


@never_cache
@form_page
def invite(request: UserRequest, kind: str, pk: UUID) -> HttpResponse:
    team = get_team(request.user, kind, pk)
    teams.require_admin(request.user, team)
    form = InvitationForm(team, posted(request))
    if form.is_valid():
        path = invitations.invite(user=request.user, team=team, **form.cleaned_data)
        return show_link(request, team, path, form.cleaned_data["email"], team.get_absolute_url())
    context = {"team": team, "form": form, "mails": settings.MAIL_CONFIGURED}
    return render(request, "accounts/invite.html", context)


def show_link(request: HttpRequest, team: Team, path: str, email: str, back: str) -> HttpResponse:
    context = {
        "team": team,
        "link": request.build_absolute_uri(path),
        "email": email,
        "mailed": email and settings.MAIL_CONFIGURED,
        "days": invitations.LIFETIME.days,
        "back": back,
    }
    return render(request, "accounts/invitation_link.html", context)


@require_POST
def revoke(request: UserRequest, kind: str, pk: UUID, invitation_pk: UUID) -> HttpResponse:
    team = get_team(request.user, kind, pk)
    teams.require_admin(request.user, team)
    invitation = get_object_or_404(team.invitations.all(), pk=invitation_pk)
    invitations.revoke_invitation(user=request.user, invitation=invitation)
    messages.success(request, "The invitation’s link no longer works.")
    return redirect(team)


@login_not_required
@never_cache
@form_page
def join(request: HttpRequest) -> HttpResponse:
    """Only a POST uses the link up, since mail scanners open every link they see."""
    try:
        invitation = invitations.find_invitation(request.GET.get("key", ""))
        if request.user.is_authenticated:
            return _join_as_user(request, invitation, request.user)
        return _join_as_newcomer(request, invitation)
    except invitations.InvitationGone:
        context = {"days": invitations.LIFETIME.days}
        return render(request, "accounts/invitation_gone.html", context, status=404)


def _join_as_user(request: HttpRequest, invitation: Invitation, user: User) -> HttpResponse:
    is_member = invitation.team.memberships.filter(user=user).exists()
    if request.method == "POST" and not is_member:
        invitations.accept_invitation(user=user, invitation=invitation)
        return _welcome(request, invitation)
    return _join_page(request, invitation, is_member=is_member)


def _join_as_newcomer(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    form = NewUserForm(posted(request), initial={"email": invitation.email})
    if form.is_valid():
        user = form.unsaved_user()
        try:
            invitations.accept_invitation(user=user, invitation=invitation)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            sign_in_new_user(request, user)
            return _welcome(request, invitation)
    return _join_page(request, invitation, form=form)


def _join_page(request: HttpRequest, invitation: Invitation, **context: object) -> HttpResponse:
    role = describe_role(invitation.team, invitation.role)
    return render(
        request, "accounts/join.html", {"invitation": invitation, "role": role, **context}
    )


def _welcome(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    messages.success(request, f"You have joined {invitation.team}.")
    return redirect("home")
