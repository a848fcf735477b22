from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from inventory.actions.frame import Conflict
from inventory.models.year import FIRST_YEAR, LAST_YEAR
from inventory.report import Report
from submissions.actions.files import LARGEST_FILE, TOO_LARGE
from submissions.queue import ORDERS

STATES = {
    "submitted": "Waiting",
    "returned": "Returned",
    "accepted": "Accepted",
    "unfiled": "Not yet filed",
    "late": "Late",
}


class ActionForm(forms.Form):
    def refuse(self, error: ValidationError | Conflict) -> None:
        """Show an action's refusal, at its field where it names one."""
        self.add_error(None, error if isinstance(error, ValidationError) else str(error))


class CertifyForm(ActionForm):
    shown = forms.CharField(widget=forms.HiddenInput)
    title = forms.CharField(label="Your job title (optional)", required=False, max_length=100)
    agreed = forms.BooleanField(
        label="I have read this report, and I make the statement above",
        error_messages={"required": "Tick this box to sign."},
    )
    password = forms.CharField(
        label="Your password",
        help_text="Entering it here is your signature.",
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
        error_messages={"required": "Enter your password to sign."},
    )


class AmendForm(ActionForm):
    reason = forms.CharField(
        label="Why is it being amended?",
        help_text="This is part of the new version, and the reviewer reads it first.",
        widget=forms.Textarea(attrs={"rows": 4}),
        error_messages={"required": "Say why it is amended."},
    )


class ReviewForm(ActionForm):
    """One box for all three buttons, so that no button throws away what was typed."""

    operation = forms.ChoiceField(label="About", required=False)
    text = forms.CharField(
        label="Comment or reason",
        help_text="The facility reads this. To return the submission, say what must be mended.",
        required=False,
        widget=forms.Textarea(attrs={"rows": 4}),
    )

    def __init__(self, report: Report, data: Any = None) -> None:
        super().__init__(data)
        self.names = {line.operation: line.name for line in report.result.lines}
        self.fields["operation"].choices = {"": "The whole submission"} | self.names  # type: ignore[attr-defined]

    @property
    def reason(self) -> str:
        name, text = self.names.get(self.cleaned_data["operation"]), self.cleaned_data["text"]
        return f"{name}: {text}" if name and text else text

    def refuse(self, error: ValidationError | Conflict) -> None:
        if isinstance(error, ValidationError):
            self.add_error("text", error.messages[0])
        else:
            super().refuse(error)


class FileForm(ActionForm):
    file = forms.FileField(
        label="File",
        help_text="Any kind, up to 25 MB.",
        error_messages={"required": "Choose a file.", "empty": "This file is empty."},
    )

    def clean_file(self) -> Any:
        if self.cleaned_data["file"].size > LARGEST_FILE:
            raise ValidationError(TOO_LARGE)
        return self.cleaned_data["file"]


class CheckForm(forms.Form):
    file = forms.FileField(
        label="PDF",
        widget=forms.FileInput(attrs={"accept": ".pdf,application/pdf"}),
        error_messages={"required": "Choose a file.", "empty": "This file is empty."},
    )


class QueueForm(forms.Form):
    state = forms.ChoiceField(choices=STATES, required=False)
    q = forms.CharField(label="Search", required=False, max_length=200)
    year = forms.IntegerField(required=False, min_value=FIRST_YEAR, max_value=LAST_YEAR)
    sort = forms.ChoiceField(choices={key: o.label for key, o in ORDERS.items()}, required=False)


class RollUpForm(forms.Form):
    year = forms.TypedChoiceField(coerce=int, required=False)
    by = forms.ChoiceField(
        label="Totals by",
        required=False,
        choices={"county": "County", "industry": "Industry", "source": "Source", "year": "Year"},
    )
    status = forms.ChoiceField(
        label="Counting",
        required=False,
        choices={"": "All that were submitted", "accepted": "Only those accepted"},
    )
    units = forms.ChoiceField(required=False, choices={"us": "Short tons", "metric": "Tonnes"})

    def __init__(self, years: list[int], data: Any) -> None:
        super().__init__(data)
        self.fields["year"].choices = {year: str(year) for year in years}  # type: ignore[attr-defined]
