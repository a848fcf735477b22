"""Settings that are each well formed, but wrong together."""

import os
from difflib import get_close_matches
from email.utils import parseaddr
from typing import Any

from django.conf import settings
from django.core import checks
from django.core.exceptions import ImproperlyConfigured
from django.db import connection

from dustbook import environment

_MAKE_KEY = "Make one with: python3 -c 'import secrets; print(secrets.token_urlsafe(48))'"


def secret_key(**kwargs: Any) -> list[checks.CheckMessage]:
    try:
        key = settings.SECRET_KEY
    except ImproperlyConfigured:
        hint = f"Set DUSTBOOK_SECRET_KEY. {_MAKE_KEY}"
        return [checks.Error("There is no secret key.", hint, id="dustbook.E001")]
    if settings.SESSION_COOKIE_SECURE and len(key) < 32:
        message = "DUSTBOOK_SECRET_KEY is short enough to guess."
        return [checks.Error(message, _MAKE_KEY, id="dustbook.E002")]
    if settings.CELERY_BROKER_URL and not environment.text("DUSTBOOK_SECRET_KEY"):
        message = "The secret key was generated on this machine, and others will not have it."
        hint = f"Give every machine the same DUSTBOOK_SECRET_KEY. {_MAKE_KEY}"
        return [checks.Warning(message, hint, id="dustbook.W001")]
    return []


def mail(**kwargs: Any) -> list[checks.CheckMessage]:
    found: list[checks.CheckMessage] = []
    if settings.MAIL_CONFIGURED and "@" not in parseaddr(environment.text("DUSTBOOK_MAIL_FROM"))[1]:
        hint = "Set DUSTBOOK_MAIL_FROM, such as 'Dustbook <air@example.org>'."
        found.append(checks.Error("Mail has no sender.", hint, id="dustbook.E003"))
    if settings.MAIL_CONFIGURED and not environment.text("DUSTBOOK_SITE_URL"):
        message = "Links in mail will work on this machine only."
        hint = "Set DUSTBOOK_SITE_URL to the address that people use."
        found.append(checks.Warning(message, hint, id="dustbook.W002"))
    return found


def services(**kwargs: Any) -> list[checks.CheckMessage]:
    if settings.CELERY_BROKER_URL and connection.vendor == "sqlite":
        message = "With SQLite, workers must run on this machine and share its data folder."
        hint = "Set DATABASE_URL to PostgreSQL, or unset CELERY_BROKER_URL and run no worker."
        return [checks.Warning(message, hint, id="dustbook.W003")]
    return []


def spelling(**kwargs: Any) -> list[checks.CheckMessage]:
    return [
        checks.Warning(f"{name} is not a setting.", f"Did you mean {meant}?", id="dustbook.W004")
        for name in sorted(os.environ.keys() - environment.names_read)
        if name.startswith("DUSTBOOK_")
        for meant in get_close_matches(name, environment.names_read, n=1, cutoff=0.82)
    ]
