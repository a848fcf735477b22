"""Reading settings strictly. A refusal says how to mend the value, and never repeats a secret."""

import os
import zoneinfo
from typing import Any, NoReturn
from urllib.parse import SplitResult, unquote, urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

_FLAGS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}
_SMTP_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}

# Every name asked for, so that a check can point out a misspelt one.
names_read: set[str] = set()


def text(name: str, default: str = "") -> str:
    """An empty variable counts as unset, since Compose passes unset ones so."""
    names_read.add(name)
    return os.environ.get(name, "").strip() or default


def flag(name: str) -> bool:
    value = text(name, "false").lower()
    if value not in _FLAGS:
        _refuse(name, "true or false")
    return _FLAGS[value]


def count(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        _refuse(name, "a whole number")
    return int(value)


def time_zone(name: str) -> str:
    value = text(name, "UTC")
    try:
        zoneinfo.ZoneInfo(value)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        _refuse(name, "the name of a time zone, such as America/Chicago")
    return value


def site_url(name: str) -> SplitResult | None:
    example = "https://dustbook.example.org"
    url = _url(name, example, "http", "https")
    if url and (not url.hostname or url.username or url.path.strip("/") or url.query):
        _refuse(name, f"an address with no path, such as {example}")
    return url


def database(name: str) -> dict[str, Any] | None:
    example = "postgres://user:password@host/database"
    if not (url := _url(name, example, "postgres", "postgresql", "sqlite")):
        return None
    if url.path.strip("/") in ("", ":memory:"):
        _refuse(name, f"an address that names a database, such as {example}")
    return environ.Env.db_url_config(text(name))


def broker(name: str) -> str:
    return text(name) if _url(name, "redis://:password@host:6379/0", "redis", "rediss") else ""


def smtp(name: str) -> dict[str, Any]:
    """Django's EMAIL_ settings, or none."""
    example = "smtp+tls://user:password@host:587"
    if not (url := _url(name, example, *_SMTP_PORTS)):
        return {}
    if not url.hostname:
        _refuse(name, f"an address that names the mail server, such as {example}")
    return {
        "EMAIL_HOST": url.hostname,
        "EMAIL_PORT": url.port or _SMTP_PORTS[url.scheme],
        "EMAIL_HOST_USER": unquote(url.username or ""),
        "EMAIL_HOST_PASSWORD": unquote(url.password or ""),
        "EMAIL_USE_TLS": url.scheme == "smtp+tls",
        "EMAIL_USE_SSL": url.scheme == "smtp+ssl",
    }


def _url(name: str, example: str, *schemes: str) -> SplitResult | None:
    if not (value := text(name)):
        return None
    try:
        url = urlsplit(value)
        sound = url.port != 0 and not url.fragment and "@" not in url.path
    except ValueError:
        sound = False
    if not sound:
        _refuse(name, f"an address such as {example}, with any / ? # in a password percent-encoded")
    if url.scheme not in schemes:
        starts = " or ".join(f"{scheme}://" for scheme in schemes)
        _refuse(name, f"an address that starts with {starts}, such as {example}")
    return url


def _refuse(name: str, wanted: str) -> NoReturn:
    raise ImproperlyConfigured(f"{name} must be {wanted}.")
