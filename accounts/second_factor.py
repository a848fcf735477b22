"""Two-step sign-in: a code from an authenticator app, or one of ten recovery codes."""

import enum
import math
import re
import secrets
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.template.defaultfilters import pluralize
from django.utils import timezone
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from accounts.digests import digest
from accounts.models import Agency, User
from accounts.prepared import prepared

RECOVERY_CODES = 10
RECOVERY_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"  # Without the look-alikes i, l, 1, o and 0.


class Step(enum.StrEnum):
    """What a session has still to do, by the name of the URL where it is done."""

    GIVE_CODE = "login-code"
    SET_UP = "two-step-setup"


def step_owed(user: User) -> Step | None:
    """Asked afresh on each request, in one query, so a new requirement holds at once."""
    if getattr(user, "otp_device", None):  # OTPMiddleware found this session verified.
        return None
    [(turned_on, required)] = _standing(user)
    if turned_on:
        return Step.GIVE_CODE
    return Step.SET_UP if required else None


@prepared
def _standing(user: User) -> QuerySet[User, Any]:
    rows = User.objects.filter(pk=user.pk)
    return rows.values_list(Exists(_apps(user)), Exists(requiring_agencies(user)))


def requiring_agencies(user: User) -> QuerySet[Agency]:
    belongs_to = user.agency_memberships.values("agency")
    # One facility settles it, and an organization may have thousands.
    reports_to = user.memberships.filter(organization__facilities__agency=OuterRef("pk"))
    return Agency.objects.filter(
        Q(pk__in=belongs_to) | Q(Exists(reports_to)), requires_second_factor=True
    )


def is_on(user: User) -> bool:
    return _apps(user).exists()


def recovery_codes_left(user: User) -> int:
    return StaticToken.objects.filter(device__user=user).count()


def unsaved_app(user: User, key: str) -> TOTPDevice:
    return TOTPDevice(user=user, name="Authenticator app", key=key)


@transaction.atomic
def turn_on(*, user: User, key: str, code: str) -> tuple[Device, list[str]]:
    """Replaces any earlier app. Returns the new one, and the new recovery codes."""
    _lock(user)
    forget_devices(user=user)
    app = unsaved_app(user, key)
    app.save()
    if not app.verify_token(_plain(code)):
        raise ValidationError(
            {"code": "That code is wrong. Type the one your app shows now, and check its clock."}
        )
    return app, renew_recovery_codes(user=user)


@transaction.atomic
def turn_off(*, user: User) -> None:
    if agency := requiring_agencies(user).first():
        raise PermissionDenied(f"{agency} requires two-step sign-in.")
    forget_devices(user=user)


@transaction.atomic
def forget_devices(*, user: User) -> None:
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()


@transaction.atomic
def renew_recovery_codes(*, user: User) -> list[str]:
    _lock(user)
    device, _ = StaticDevice.objects.get_or_create(user=user, name="Recovery codes")
    device.token_set.all().delete()
    codes = [_recovery_code() for _ in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=_stored(c)) for c in codes)
    return codes


def verify_code(*, user: User, code: str) -> Device:
    """Each code works once, and each wrong one doubles the wait before the next try."""
    code = _plain(code)
    model, token = (TOTPDevice, code) if len(code) <= 6 else (StaticDevice, _stored(code))
    with transaction.atomic():
        device = model.objects.select_for_update().filter(user=user).first()
        wait = _seconds_to_wait(device) if device else 0
        if device and not wait and device.verify_token(token):
            return device
    # Outside the transaction, whose rollback would forget the failure.
    if wait:
        message = (
            f"After a wrong code there is a pause. Try again in {wait} second{pluralize(wait)}."
        )
    else:
        message = "That code is wrong, or has been used already."
    raise ValidationError({"code": message})


def _apps(user: User) -> QuerySet[TOTPDevice]:
    return TOTPDevice.objects.filter(user=user, confirmed=True)


def _lock(user: User) -> None:
    User.objects.select_for_update(no_key=True).get(pk=user.pk)


def _seconds_to_wait(device: Device) -> int:
    allowed, refusal = device.verify_is_allowed()
    if allowed:
        return 0
    return max(1, math.ceil((refusal["locked_until"] - timezone.now()).total_seconds()))


def _recovery_code() -> str:
    return "-".join("".join(secrets.choice(RECOVERY_ALPHABET) for _ in range(4)) for _ in range(3))


def _plain(code: str) -> str:
    return re.sub(r"[\s-]", "", code).lower()


def _stored(code: str) -> str:
    """As much of the digest as django-otp's column holds."""
    return digest(_plain(code))[:16]
