from collections.abc import Callable
from typing import Any, TypeVar, cast

from django.contrib.auth.models import AnonymousUser
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django.utils.functional import SimpleLazyObject
from django_htmx.http import HttpResponseClientRedirect

from accounts.models import User
from accounts.requests import UserRequest
from accounts.second_factor import step_owed

View = TypeVar("View", bound=Callable[..., HttpResponse])


def second_factor_not_required(view: View) -> View:
    """For the pages on which the second step is taken."""
    view.second_factor_required = False  # type: ignore[attr-defined]
    return view


class SecondFactorMiddleware(MiddlewareMixin):
    """Until a session has taken the second step that it owes, it counts as signed out.

    A page that needs a login sends it to that step. Any other view, which includes the whole
    API, sees an anonymous user and answers in its own way.
    """

    def process_view(self, request: UserRequest, view: Any, *_: Any) -> HttpResponse | None:
        if not getattr(view, "second_factor_required", True):
            return None
        if not getattr(view, "login_required", True):
            _hide_unverified_user(request)
            return None
        step = step_owed(request.user)
        if step is None:
            return None
        if request.htmx:
            page = request.htmx.current_url_abs_path or "/"
            return HttpResponseClientRedirect(reverse(step, query={"next": page}))
        page = request.get_full_path() if request.method == "GET" else "/"
        return redirect(reverse(step, query={"next": page}))


def _hide_unverified_user(request: HttpRequest) -> None:
    user = request.user
    # Lazy, so that a request with an API token pays nothing for this.
    shown = SimpleLazyObject(
        lambda: AnonymousUser() if user.is_authenticated and step_owed(user) else user
    )
    request.user = cast(User, shown)
