from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator

from accounts.forms.passwords import (
    ConfirmPasswordForm,
    check_new_password,
    new_password_field,
    password_field,
)
from accounts.models import User
from accounts.users import USERNAME_TAKEN


class PersonForm(forms.Form):
    first_name = forms.CharField(
        max_length=150, required=False, widget=forms.TextInput({"autocomplete": "given-name"})
    )
    last_name = forms.CharField(
        max_length=150,
        required=False,
        help_text="Your name appears in each inventory’s history, and on what you certify.",
        widget=forms.TextInput({"autocomplete": "family-name"}),
    )
    email = forms.EmailField(
        label="Email address (optional)",
        max_length=254,
        required=False,
        help_text="For news of submissions and reviews, and for resetting your password.",
        widget=forms.EmailInput({"autocomplete": "email"}),
    )


class NewUserForm(PersonForm):
    username = forms.CharField(
        max_length=150,
        help_text="You sign in with this.",
        # ASCII, so that no two look alike and both databases agree on their lower case.
        validators=[
            RegexValidator(
                r"^[A-Za-z0-9@.+_-]+\Z", "Use only A to Z, digits and @ . + - _, with no spaces."
            )
        ],
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
    new_password = new_password_field("Password")
    new_password_again = password_field("Password again", "new-password")

    def clean_username(self) -> str:
        username = self.cleaned_data["username"]
        if User.objects.named(username).exists():
            raise ValidationError(USERNAME_TAKEN)
        return username

    def clean(self) -> dict[str, Any]:
        check_new_password(self, self._person())
        return self.cleaned_data

    def unsaved_user(self) -> User:
        user = self._person()
        user.set_password(self.cleaned_data["new_password"])
        return user

    def _person(self) -> User:
        names = ("username", *PersonForm.base_fields)
        return User(**{name: self.cleaned_data.get(name, "") for name in names})


class SetupForm(NewUserForm):
    organization = forms.CharField(
        label="Your organization",
        max_length=200,
        help_text="The company that owns your facilities, or the office you work for.",
        widget=forms.TextInput({"autocomplete": "organization"}),
    )

    field_order = ["organization"]


class ProfileForm(ConfirmPasswordForm, PersonForm):
    """Whoever sets the email address can reset the password, so changing it asks for that."""

    password = password_field(
        "Your password", "current-password", "Needed only to change your email address."
    )
    password.required = False

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "email" in data and "email" in self.changed_data and data.get("password") == "":
            self.add_error("password", "Type your password to change your email address.")
        return data


class TokenForm(forms.Form):
    name = forms.CharField(max_length=100, help_text="What will use it, such as “Yearly upload”.")
    access = forms.ChoiceField(
        choices=[("read", "Read only"), ("write", "Read and write, as far as your role allows")],
        initial="read",
        widget=forms.RadioSelect,
    )
