from collections.abc import Iterator
from itertools import zip_longest
from typing import Any, Self

from django import forms
from django.http import QueryDict

from accounts.models import User
from inventory.actions.operations import change_operation
from inventory.actions.years import fill_year
from inventory.forms.base import ActionForm
from inventory.models import Entry, Inventory
from inventory.models.year import FILLS

_EXPLANATION = ("code", "operation", "seen", "text")


class ExplanationForm(ActionForm):
    """One warning's. A page posts them all, so that nothing typed in another is lost."""

    code = forms.CharField(widget=forms.HiddenInput)
    operation = forms.CharField(widget=forms.HiddenInput, required=False)
    seen = forms.CharField(widget=forms.HiddenInput, required=False)
    text = forms.CharField(label="Explanation", required=False)

    def values(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in _EXPLANATION}

    @classmethod
    def to_save(cls, data: QueryDict) -> Iterator[Self]:
        """Those whose text has changed, and the one whose button was pressed."""
        rows = zip_longest(*map(data.getlist, _EXPLANATION), fillvalue="")
        for row in rows:
            typed = dict(zip(_EXPLANATION, row, strict=True))
            pressed = data.get("save") == f"{typed['code']} {typed['operation']}"
            if pressed or typed["text"].split() != typed["seen"].split():
                yield cls(typed)


class FillForm(ActionForm):
    """For one operation, or with none for the year."""

    fill = forms.ChoiceField(choices=[("", ""), *FILLS], required=False)
    entry = forms.ModelChoiceField(Entry.objects.none(), required=False)

    def __init__(self, data: Any, *, inventory: Inventory) -> None:
        super().__init__(data)
        self.inventory = inventory
        self.fields["entry"].queryset = inventory.entries.all()  # type: ignore[attr-defined]

    def save(self, user: User) -> None:
        entry, fill = self.cleaned_data["entry"], self.cleaned_data["fill"]
        if entry:
            change_operation(user=user, entry=entry, fill=fill)
        else:
            fill_year(user=user, inventory=self.inventory, fill=fill)
