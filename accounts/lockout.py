"""Whose failed sign-ins django-axes counts together."""

import ipaddress
from typing import Any

from django.http import HttpRequest


def attempted_username(request: HttpRequest, credentials: dict[str, Any] | None) -> str:
    """Usernames ignore case, so a change of case must not earn more guesses."""
    return ((credentials or {}).get("username") or "").lower()


def client_address(request: HttpRequest) -> str | None:
    """Behind a proxy, an earlier middleware has put the client's address in REMOTE_ADDR."""
    try:
        address = ipaddress.ip_address(request.META.get("REMOTE_ADDR", ""))
    except ValueError:
        return None
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    # One IPv6 subscriber holds a whole /64.
    network = ipaddress.IPv6Network((int(address), 64), strict=False)
    return str(address.ipv4_mapped or network.network_address)
