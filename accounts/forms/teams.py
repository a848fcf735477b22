import calendar
from typing import Any

from django import forms

from accounts.models import Agency, Organization, Team

ROLES = {
    Organization.kind: {
        "viewer": "reads inventories and downloads reports",
        "preparer": "also adds facilities and enters data",
        "certifier": "also signs and submits",
        "admin": "also invites people and changes roles",
    },
    Agency.kind: {
        "reviewer": "reads submissions, comments, accepts and returns",
        "admin": "also invites people and changes roles and settings",
    },
}
MONTHS = [(None, "No due date"), *((n, calendar.month_name[n]) for n in range(1, 13))]
DAYS = [(None, "None"), *((n, str(n)) for n in range(1, 32))]


def describe_role(team: Team, role: str) -> str:
    return f"{role.capitalize()}: {ROLES[team.kind][role]}"


def role_field(team: Team) -> forms.ChoiceField:
    choices = [(role, describe_role(team, role)) for role in team.roles.values]
    return forms.ChoiceField(choices=choices, widget=forms.RadioSelect)


class RoleForm(forms.Form):
    def __init__(self, team: Team, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["role"] = role_field(team)


class InviteeForm(forms.Form):
    email = forms.EmailField(
        label="Their email address (optional)",
        max_length=254,
        required=False,
        widget=forms.EmailInput({"autocomplete": "off"}),
    )


class InvitationForm(RoleForm, InviteeForm):
    pass


class NewTeamForm(InviteeForm):
    name = forms.CharField(max_length=200)

    field_order = ["name"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["email"].label = "Email address of its first admin (optional)"


class SettingsForm(forms.ModelForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in self.fields.values():
            field.show_hidden_initial = True

    def changes(self) -> dict[str, Any]:
        """Only what this admin changed, so a page left open undoes no other admin's work."""
        return {name: self.cleaned_data[name] for name in self.changed_data}


class OrganizationForm(SettingsForm):
    class Meta:
        model = Organization
        fields = ["name"]


class AgencyForm(SettingsForm):
    due_month = forms.TypedChoiceField(
        label="Month", choices=MONTHS, coerce=int, empty_value=None, required=False
    )
    due_day = forms.TypedChoiceField(
        label="Day", choices=DAYS, coerce=int, empty_value=None, required=False
    )

    class Meta:
        model = Agency
        fields = [
            "name",
            "due_month",
            "due_day",
            "certification",
            "program_system_code",
            "eis_user",
            "requires_second_factor",
        ]
        labels = {"requires_second_factor": "Require two-step sign-in"}
        help_texts = {
            "certification": "What certifiers sign. Leave it empty for the standard statement. "
            "A change does not reach submissions already signed.",
            "eis_user": "The EIS account that uploads your CERS files.",
            "requires_second_factor": "It applies at once to your own members, you included, and "
            "to everyone in an organization with a facility that reports to you. "
            "API tokens already made keep working.",
        }
        widgets = {"certification": forms.Textarea({"rows": 5})}

    def clean_program_system_code(self) -> str:
        return self.cleaned_data["program_system_code"].upper()


class SearchForm(forms.Form):
    name = forms.CharField(max_length=200, required=False, widget=forms.SearchInput)
