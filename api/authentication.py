from typing import TYPE_CHECKING, Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from accounts.models import User
from accounts.tokens import authenticate_token

if TYPE_CHECKING:
    from rest_framework.views import APIView


class TokenAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Any] | None:
        words = request.META.get("HTTP_AUTHORIZATION", "").split()
        # Another scheme may be a proxy's own login, in front of a browser's session.
        if not words or words[0].lower() not in ("token", "bearer"):
            return None
        token = authenticate_token(words[1]) if len(words) == 2 else None
        if token is None:
            raise AuthenticationFailed("This token is not valid. It may have been revoked.")
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Token"


class TokenMayWrite(BasePermission):
    message = "This token is read-only. Make a read-write token to change anything."
    code = "read_only_token"

    def has_permission(self, request: Request, view: "APIView") -> bool:
        return request.method in SAFE_METHODS or getattr(request.auth, "writable", True)


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = TokenAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {
            "type": "apiKey",
            "in": "header",
            "name": "Authorization",
            "description": "The word `Token`, a space, and your token.",
        }
