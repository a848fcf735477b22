from typing import Any, cast

from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from accounts import first_run
from accounts.forms.passwords import LoginForm
from accounts.forms.users import SetupForm
from accounts.models import User
from accounts.second_factor import step_owed
from accounts.views.frame import form_page, posted


class LoginView(auth_views.LoginView):
    http_method_names = ["get", "head", "post"]
    form_class = LoginForm
    template_name = "accounts/login.html"
    redirect_authenticated_user = True

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(awaits_setup=first_run.awaits_setup(), **kwargs)

    def get_success_url(self) -> str:
        page = super().get_success_url()
        step = step_owed(cast(User, self.request.user))
        return reverse(step, query={"next": page}) if step else page


logout = login_not_required(auth_views.LogoutView.as_view(http_method_names=["post"]))


def sign_in_new_user(request: HttpRequest, user: User) -> None:
    auth.login(request, user, "django.contrib.auth.backends.ModelBackend")


@login_not_required
@never_cache
@form_page
def setup(request: HttpRequest) -> HttpResponse:
    if not (first_run.awaits_setup() and first_run.is_setup_key(request.GET.get("key", ""))):
        return _setup_closed(request)
    form = SetupForm(posted(request))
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
