from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError

from accounts.models import User
from accounts.passwords import confirm_password
from accounts.requests import UserRequest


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

    def __init__(self, request: UserRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request

    def clean_password(self) -> str:
        password = self.cleaned_data["password"]
        if password and not confirm_password(self.request, password):
            raise ValidationError("That is not your password.")
        return password


class NewPasswordForm(forms.Form):
    new_password = new_password_field("New password")
    new_password_again = password_field("New password again", "new-password")

    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user

    def clean(self) -> dict[str, Any]:
        check_new_password(self, self.user)
        return self.cleaned_data


class ChangePasswordForm(ConfirmPasswordForm):
    password = password_field("Current password", "current-password")
    new_password = new_password_field("New password")
    new_password_again = password_field("New password again", "new-password")

    def clean(self) -> dict[str, Any]:
        check_new_password(self, self.request.user)
        return self.cleaned_data


class ForgottenPasswordForm(forms.Form):
    username_or_email = forms.CharField(
        label="Username or email address",
        max_length=254,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
