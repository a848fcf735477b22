"""Confirming and resetting passwords.

No page gives one user a reset link for another: an account may belong to several teams, and
whoever holds the link holds them all.
"""

import datetime

from axes.models import AccessAttempt
from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.db.models import Q
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone

from accounts.models import User
from jobs.mail import send_later

RESET_MAIL_INTERVAL = datetime.timedelta(minutes=5)


def confirm_password(request: HttpRequest, password: str) -> bool:
    """Whether this is the signed-in user's password. A wrong one counts toward lockout.

    Call it outside any transaction that may roll back, which would undo the count. Once the
    user is locked out, it is false for any password and the response becomes the lockout page.
    """
    user = authenticate(request, username=request.user.get_username(), password=password)
    return user is not None and user.pk == request.user.pk


@transaction.atomic
def set_password(*, user: User, password: str) -> None:
    """This ends the user's sessions and reset links, and lifts any lockout."""
    user.set_password(password)
    user.save(update_fields=["password"])
    AccessAttempt.objects.filter(username=user.username.lower()).delete()


def reset_link(user: User) -> str:
    query = {"user": user.username, "key": default_token_generator.make_token(user)}
    return settings.SITE_URL + reverse("password-reset", query=query)


def reset_hours() -> int:
    return settings.PASSWORD_RESET_TIMEOUT // 3600


def user_to_reset(username: str, key: str) -> User | None:
    if "\0" in username:  # PostgreSQL refuses to look for it.
        return None
    user = User.objects.named(username).filter(is_active=True).first()
    return user if default_token_generator.check_token(user, key) else None


@transaction.atomic
def mail_reset_links(*, username_or_email: str) -> None:
    """Anyone can ask for these, so each account gets one every few minutes at most."""
    now = timezone.now()
    matches = User.objects.named(username_or_email) | User.objects.filter(
        email__iexact=username_or_email
    )
    rested = Q(reset_mailed_at=None) | Q(reset_mailed_at__lt=now - RESET_MAIL_INTERVAL)
    for user in matches.filter(is_active=True).exclude(email=""):
        if User.objects.filter(rested, pk=user.pk).update(reset_mailed_at=now):
            context = {"user": user, "link": reset_link(user), "hours": reset_hours()}
            body = render_to_string("accounts/mail/reset.txt", context)
            send_later(subject="Reset your Dustbook password", body=body, to=[user.email])
