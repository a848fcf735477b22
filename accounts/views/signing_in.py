from typing import Any

from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from accounts import first_run
from accounts.forms.passwords import LoginForm
from accounts.forms.users import SetupForm
from accounts.models import User


class LoginView(auth_views.LoginView):
    form_class = LoginForm
    template_name = "accounts/login.html"
    redirect_authenticated_user = True

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(awaits_setup=first_run.awaits_setup(), **kwargs)


logout = login_not_required(auth_views.LogoutView.as_view())


def sign_in_new_user(request: HttpRequest, user: User) -> None:
    auth.login(request, user, "django.contrib.auth.backends.ModelBackend")


@login_not_required
@never_cache
def setup(request: HttpRequest) -> HttpResponse:
    if not (first_run.awaits_setup() and first_run.is_setup_key(request.GET.get("key", ""))):
        return _setup_closed(request)
    form = SetupForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        user = form.unsaved_user()
        try:
            first_run.set_up(user=user, organization_name=form.cleaned_data["organization"])
        except first_run.AlreadySetUp:
            return _setup_closed(request)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            sign_in_new_user(request, user)
            return redirect("home")
    return render(request, "accounts/setup.html", {"form": form})


def _setup_closed(request: HttpRequest) -> HttpResponse:
    context = {"awaits_setup": first_run.awaits_setup()}
    return render(request, "accounts/setup_closed.html", context, status=404)
