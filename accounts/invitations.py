"""Joining a team by a link that works once."""

import datetime
import secrets

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from accounts import teams
from accounts.digests import digest
from accounts.models import Invitation, Role, Team, User
from accounts.users import register
from jobs.mail import send_later

LIFETIME = datetime.timedelta(days=7)


class InvitationGone(Exception):
    """Used, revoked or expired."""


def find_invitation(key: str) -> Invitation:
    invitation = Invitation.objects.open().filter(digest=digest(key)).first()
    if invitation is None:
        raise InvitationGone
    return invitation


@transaction.atomic
def invite(*, user: User, team: Team, role: str, email: str = "") -> str:
    """Returns the link's path, which cannot be had again."""
    teams.lock(team)
    teams.require_admin(user, team)
    teams.check_role(team, role)
    return _issue(user, team, role, email)


@transaction.atomic
def invite_first_admin(*, user: User, team: Team, email: str = "") -> str:
    """Only to an empty team, or the administrator could invite themselves into any."""
    teams.require_administrator(user)
    teams.lock(team)
    if team.memberships.exists():
        raise PermissionDenied(f"{team} has members now, so only its own admins can invite.")
    team.invitations.all().delete()
    return _issue(user, team, Role.ADMIN, email)


@transaction.atomic
def revoke_invitation(*, user: User, invitation: Invitation) -> None:
    teams.lock(invitation.team)
    teams.require_admin(user, invitation.team)
    invitation.delete()


@transaction.atomic
def accept_invitation(*, user: User, invitation: Invitation) -> None:
    """`user` may be unsaved. One who is a member already keeps their role."""
    team = invitation.team
    teams.lock(team)
    deleted, _ = Invitation.objects.open().filter(pk=invitation.pk).delete()
    if not deleted:
        raise InvitationGone
    if user.pk is None:
        register(user=user)
    team.memberships.get_or_create(user=user, defaults={"role": invitation.role})


def _issue(user: User, team: Team, role: str, email: str) -> str:
    key = secrets.token_hex(20)
    path = reverse("join", query={"key": key})
    if email:
        team.invitations.filter(email__iexact=email).delete()
    invitation = team.invitations.create(
        role=role,
        email=email,
        digest=digest(key),
        invited_by=user,
        expires_at=timezone.now() + LIFETIME,
    )
    context = {"invitation": invitation, "link": settings.SITE_URL + path}
    body = render_to_string("accounts/mail/invitation.txt", context)
    send_later(subject=f"Join {team} on Dustbook", body=body, to=[email])
    return path
