"""API tokens. Only a digest is stored, so a token can be shown just once."""

import datetime
import secrets

from django.utils import timezone

from accounts.digests import digest
from accounts.models import ApiToken, User

PREFIX = "dustbook_"  # Lets people and secret scanners recognize a stray token.
LAST_USED_PRECISION = datetime.timedelta(hours=1)


def issue_token(*, user: User, name: str, writable: bool = True) -> str:
    secret = PREFIX + secrets.token_hex(24)
    user.api_tokens.create(name=name, writable=writable, digest=digest(secret), ending=secret[-4:])
    return secret


def authenticate_token(secret: str) -> ApiToken | None:
    """One query, and a write at most once an hour: every API request comes through here."""
    try:
        token = ApiToken.objects.select_related("user").get(digest=digest(secret))
    except ApiToken.DoesNotExist:
        return None
    if not token.user.is_active:
        return None
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at > LAST_USED_PRECISION:
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)
    return token
