from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from accounts import passwords
from accounts.forms.passwords import ChangePasswordForm, ForgottenPasswordForm, NewPasswordForm
from accounts.models import User
from accounts.requests import UserRequest
from accounts.views.frame import form_page, posted


@form_page
def change(request: UserRequest) -> HttpResponse:
    form = ChangePasswordForm(request, posted(request))
    if form.is_valid():
        passwords.set_password(user=request.user, password=form.cleaned_data["new_password"])
        update_session_auth_hash(request, request.user)
        _announce_change(request, request.user)
        return redirect("password-change")
    return render(request, "accounts/password.html", {"form": form, "tab": "password"})


@login_not_required
@form_page
def forgotten(request: HttpRequest) -> HttpResponse:
    form = ForgottenPasswordForm(posted(request)) if settings.MAIL_CONFIGURED else None
    if form and form.is_valid():
        passwords.mail_reset_links(**form.cleaned_data)
        messages.info(
            request,
            "If that names an account with an email address, a link is on its way. "
            f"It works for {passwords.reset_hours()} hours.",
        )
        return redirect("login")
    return render(request, "accounts/password_forgotten.html", {"form": form})


@login_not_required
@never_cache
@form_page
def reset(request: HttpRequest) -> HttpResponse:
    user = passwords.user_to_reset(request.GET.get("user", ""), request.GET.get("key", ""))
    if user is None:
        context = {"hours": passwords.reset_hours()}
        return render(request, "accounts/password_reset_gone.html", context, status=404)
    form = NewPasswordForm(user, posted(request))
    if form.is_valid():
        passwords.set_password(user=user, password=form.cleaned_data["new_password"])
        _announce_change(request, user)
        return redirect("login")
    return render(request, "accounts/password_reset.html", {"form": form})


def _announce_change(request: HttpRequest, user: User) -> None:
    messages.success(request, "Your password is changed, and other browsers are signed out.")
    if user.api_tokens.exists():
        messages.info(request, "Your API tokens still work. Revoke any that you do not know.")
