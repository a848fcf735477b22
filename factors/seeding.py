"""Loading the catalogue's fixtures into the database."""

from django.core import serializers
from django.core.exceptions import ImproperlyConfigured
from django.db import transaction

from factors.catalogue import FIXTURES
from factors.models import Edition, Equation, Factor

_NEVER_EDITED = ("pm", "pm10", "pm25", "condensable", "rule", "basis", "constants")


@transaction.atomic
def seed_catalogue() -> bool:
    """Idempotent. Returns whether anything was new, in which case drafts need recalculating."""
    stored = {
        (model, row["pk"]): row
        for model in (Edition, Factor, Equation)
        for row in model._default_manager.values("pk", *(f.attname for f in model._meta.fields))
    }
    changed = False
    for path in FIXTURES:
        for record in serializers.deserialize("json", path.read_text(encoding="utf-8")):
            row = record.object
            before = stored.get((type(row), row.pk))  # type: ignore[arg-type]
            edited = [name for name, value in (before or {}).items() if getattr(row, name) != value]
            if set(edited).intersection(_NEVER_EDITED):
                raise ImproperlyConfigured(
                    f"{path.name} changes the published factor {row.pk}. "
                    "Add the revision as a new edition instead."
                )
            if before is None or edited:
                record.save()
                changed = True
    return changed
