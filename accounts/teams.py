"""Organizations and agencies: their settings, and the roles of their members."""

from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet

from accounts.models import Agency, Member, Organization, Role, Team, User

T = TypeVar("T", Organization, Agency)


def lock(team: Team) -> None:
    """Changes to one team's people take turns, so each sees what the one before it left."""
    type(team).objects.select_for_update(no_key=True).get(pk=team.pk)


def admins(team: Team) -> QuerySet[Any]:
    return team.memberships.filter(role=Role.ADMIN, user__is_active=True)


def is_admin(user: User, team: Team) -> bool:
    return admins(team).filter(user=user).exists()


def require_admin(user: User, team: Team) -> None:
    if not is_admin(user, team):
        raise PermissionDenied(f"Only the {team.kind}’s admins can do this.")


def require_administrator(user: User) -> None:
    if not user.is_superuser:
        raise PermissionDenied("Only the installation’s administrator can do this.")


def create_team(*, user: User, model: type[T], name: str) -> T:
    require_administrator(user)
    team = model(name=name)
    team.full_clean()
    team.save()
    return team


@transaction.atomic
def update_team(*, user: User, team: Team, **fields: Any) -> None:
    lock(team)
    require_admin(user, team)
    team.refresh_from_db()
    for name, value in fields.items():
        setattr(team, name, value)
    team.full_clean()
    team.save()


@transaction.atomic
def change_role(*, user: User, team: Team, member: Member, role: str) -> None:
    lock(team)
    require_admin(user, team)
    check_role(team, role)
    if role != Role.ADMIN:
        _keep_an_admin(team, member)
    team.memberships.filter(pk=member.pk).update(role=role)
    drop_unbacked_invitations(team)


@transaction.atomic
def remove_member(*, user: User, team: Team, member: Member) -> None:
    """An admin removes anyone; anyone may leave."""
    lock(team)
    if member.user_id != user.pk:
        require_admin(user, team)
    _keep_an_admin(team, member)
    team.memberships.filter(pk=member.pk).delete()
    drop_unbacked_invitations(team)
    leaver = member.user
    if not (leaver.memberships.exists() or leaver.agency_memberships.exists()):
        # They open nothing now, and a later invitation should not bring them back to life.
        leaver.api_tokens.all().delete()


def check_role(team: Team, role: str) -> None:
    if role not in team.roles.values:
        raise ValidationError(f"Choose one of these roles: {', '.join(team.roles.values)}.")


def drop_unbacked_invitations(team: Team) -> None:
    """Otherwise a former admin could keep a spare link, and let themselves back in."""
    team.invitations.exclude(invited_by__in=admins(team).values("user")).delete()


def _keep_an_admin(team: Team, member: Member) -> None:
    if list(admins(team).values_list("pk", flat=True)) == [member.pk]:
        raise ValidationError(
            f"{member.user} is the only admin of {team}. Make someone else an admin first."
        )
