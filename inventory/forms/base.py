"""Forms hand their values to an action, and show at each field what the action refuses."""

from collections.abc import Callable, Iterable
from typing import Any, ClassVar

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.choices import flatten_choices

from factors.commodities import BUSHEL_WEIGHTS
from factors.units import UNITS, System, local
from inventory.actions.frame import Conflict, Stale

_ABROAD = {"ton": "short tons", "gal": "US gal", "kgal": "1,000 US gal"}


class ActionForm(forms.Form):
    """Edits `row`, or makes one. The fields named in `columns` come from the model."""

    model: ClassVar[type[models.Model] | None] = None
    columns: ClassVar[tuple[str, ...]] = ()
    wording: ClassVar[dict[str, tuple[str, str]]] = {}  # Label and hint, by field.
    aliases: dict[str, str] = {}  # The field that shows each of an action's errors.

    revision = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, data: Any = None, *, row: Any = None, **kwargs: Any) -> None:
        stored = forms.model_to_dict(row, self.columns) if row else {}
        stored["revision"] = getattr(row, "revision", None)
        super().__init__(data, initial=stored | kwargs.pop("initial", {}), **kwargs)
        self.row = row
        self.fields["revision"].required = row is not None
        if self.model:
            self.fields = forms.fields_for_model(self.model, self.columns) | self.fields
        for name, (label, hint) in self.wording.items():
            self.fields[name].label, self.fields[name].help_text = label, hint

    def values(self) -> dict[str, Any]:
        values = {name: self.cleaned_data[name] for name in self.columns}
        return values | {"revision": self.cleaned_data["revision"]} if self.row else values

    def attempt(self, action: Callable[[], object]) -> bool:
        """Whether the form is valid and the action went through."""
        if not self.is_valid():
            return False
        try:
            action()
        except ValidationError as error:
            self._show(error)
        except Stale:
            self._show_theirs()
        except Conflict as conflict:
            self.add_error(None, str(conflict))
        else:
            return True
        return False

    def group(self, names: Iterable[str]) -> list[forms.BoundField]:
        return [self[name] for name in names if name in self.fields]

    def _show(self, error: ValidationError) -> None:
        by_field = error.message_dict if hasattr(error, "error_dict") else {"": error.messages}
        for name, messages in by_field.items():
            name = self.aliases.get(name, name)
            for message in messages:
                self.add_error(name if name in self.fields else None, message)

    def _show_theirs(self) -> None:
        """Keep what was typed, say what is stored instead, and let a second save replace it."""
        self.add_error(
            None,
            "Somebody else changed this while you were editing, so nothing was saved. Fields "
            "that differ are marked. Save again to keep the values that you see here.",
        )
        for name in self.changed_data:
            if name != "revision":
                self.add_error(name, f"Now stored as: {self._stored_text(name) or 'nothing'}")
        data: Any = self.data.copy()  # type: ignore[attr-defined]
        data[self.add_prefix("revision")] = self.initial["revision"]
        self.data = data
        self._bound_fields_cache.clear()  # type: ignore[attr-defined]

    def _stored_text(self, name: str) -> str:
        field = self.fields[name]
        value = field.prepare_value(self[name].initial)
        choices: list[tuple[Any, Any]] = list(flatten_choices(getattr(field, "choices", [])))
        labels = {str(key): label for key, label in choices}
        return "" if value in (None, "") else str(labels.get(str(value), value))


def unit_choices(keys: Iterable[str], system: System) -> list[tuple[str, str]]:
    """The facility's own unit comes first, and US units are called so where they may not be."""
    keys = list(keys)
    first = local(keys[0], system)
    labels = {key: UNITS[key].label for key in sorted(keys, key=lambda key: key != first)}
    if system is System.METRIC:
        labels |= {key: label for key, label in _ABROAD.items() if key in labels}
    return list(labels.items())


def commodity_choices() -> list[tuple[str, str]]:
    return [("", "None"), *((name, f"{name}, {lb} lb/bu") for name, lb in BUSHEL_WEIGHTS.items())]
