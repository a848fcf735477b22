from django.http import HttpRequest
from django_htmx.middleware import HtmxDetails

from accounts.models import User


class UserRequest(HttpRequest):
    """The type of a request that LoginRequiredMiddleware has let through."""

    user: User
    htmx: HtmxDetails
