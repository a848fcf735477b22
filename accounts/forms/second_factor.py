from django import forms

from accounts.forms.passwords import ConfirmPasswordForm

CODE = {"autocomplete": "one-time-code", "autocapitalize": "none", "spellcheck": "false"}


class CodeForm(forms.Form):
    code = forms.CharField(
        max_length=40,
        help_text="The six digits in your authenticator app, or one of your recovery codes.",
        widget=forms.TextInput({**CODE, "autofocus": True}),
    )


class TurnOnForm(ConfirmPasswordForm):
    code = forms.CharField(
        label="Code from the app",
        max_length=40,
        widget=forms.TextInput({**CODE, "inputmode": "numeric"}),
    )

    field_order = ["password", "code"]
