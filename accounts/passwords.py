"""Confirming and resetting passwords."""

from django.contrib.auth import authenticate
from django.http import HttpRequest


def confirm_password(request: HttpRequest, password: str) -> bool:
    """Whether this is the signed-in user's password. A wrong one counts toward lockout.

    Call it outside any transaction that may roll back, which would undo the count. Once the
    user is locked out, it is false for any password and the response becomes the lockout page.
    """
    user = authenticate(request, username=request.user.get_username(), password=password)
    return user is not None and user.pk == request.user.pk
