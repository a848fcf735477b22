from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.http import HttpRequest

from accounts.models import User
from accounts.passwords import confirm_password


def password_field(label: str, autocomplete: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, help_text=help_text, strip=False, widget=widget)


def new_password_field(label: str) -> forms.CharField:
    hint = "At least 12 characters. A few unrelated words make a good one."
    return password_field(label, "new-password", hint)


def check_new_password(form: forms.BaseForm, user: User) -> None:
    password = form.cleaned_data.get("new_password")
    again = form.cleaned_data.get("new_password_again")
    if not password:
        return
    if again and again != password:
        form.add_error("new_password_again", "The two passwords differ. Type them again.")
    try:
        validate_password(password, user)
    except ValidationError as error:
        form.add_error("new_password", error)


class LoginForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": "The username or the password is wrong.",
    }


class ConfirmPasswordForm(forms.Form):
    """For changes that someone at an unattended screen must not be able to make."""

    password = password_field("Your password", "current-password")

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request

    def clean_password(self) -> str:
        password = self.cleaned_data["password"]
        if password and not confirm_password(self.request, password):
            raise ValidationError("That is not your password.")
        return password
