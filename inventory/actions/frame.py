"""What happens around every change to a year."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import msgspec
from django.core.exceptions import ValidationError
from django.db import models, transaction

from accounts.models import Role, User, require_role
from accounts.prepared import prepared
from factors.faults import Fault
from inventory.differences import Difference, differences
from inventory.inputs import Inputs
from inventory.loading import load_inputs, load_many, reload_amounts
from inventory.models import Entry, Event, Facility, Inventory, Status
from inventory.searching import fold
from inventory.storing import store_totals


class Conflict(Exception):
    """The change does not fit the state that things are in now."""


class Stale(Conflict):
    """Somebody else changed the same thing since this user saw it."""


class Locked(Conflict):
    """The inventory is no draft."""


class Uncalculable(ValidationError):
    """The calculator refuses an operation as this change would leave it."""

    def __init__(self, name: str, faults: Sequence[Fault]) -> None:
        by_field: dict[str, list[str]] = {}
        for fault in faults:
            by_field.setdefault(fault.field, []).append(fault.message)
        super().__init__(by_field)
        self.name, self.faults = name, faults


@prepared
def _locked_facility(pk: Any) -> models.QuerySet[Facility]:
    rows = Facility.objects.select_for_update(of=["self"], no_key=True)
    return rows.select_related("organization", "agency").filter(pk=pk)


def lock_facility(facility_id: Any) -> Facility:
    """Writers of one facility take turns. With this one lock there is no order to get wrong."""
    if not (found := _locked_facility(facility_id)):
        raise Conflict("Somebody has deleted this facility.")
    return found[0]


def lock(inventory: Inventory) -> None:
    """Within a transaction: take the lock, and bring `inventory` up to date."""
    facility = lock_facility(inventory.facility_id)
    reread(inventory)
    inventory.facility = facility


def lock_draft(inventory: Inventory, user: User) -> None:
    lock(inventory)
    require_role(user, inventory.facility.organization_id, Role.PREPARER)
    if not inventory.is_draft:
        raise Locked(f"{inventory.year} has been submitted. Amend it to make changes.")


@cache
def _reader(model: type[models.Model]) -> Callable[[Any], list[dict[str, Any]]]:
    return prepared(lambda row: model._default_manager.filter(pk=row.pk).order_by().values())


def reread(row: models.Model, revision: int | None = None) -> None:
    """Bring a row up to date under the lock, and refuse if it has moved past `revision`."""
    current = next(iter(_reader(row._meta.model)(row)), None)
    if current is None:
        raise Conflict("Somebody has removed this while you were working on it.")
    for name, value in current.items():
        setattr(row, name, value)
    if revision is not None and revision != current["revision"]:
        raise Stale("Somebody else changed this while you were working on it.")


def assign(row: models.Model, fields: Mapping[str, Any], allowed: Iterable[str]) -> None:
    """Set and validate fields, and count a revision. Uniqueness is the caller's to explain."""
    if unknown := fields.keys() - set(allowed):
        raise TypeError(f"{type(row).__name__} has no settable {', '.join(sorted(unknown))}")
    for name, value in fields.items():
        setattr(row, name, value)
    relations = [field.name for field in row._meta.concrete_fields if field.is_relation]
    row.clean_fields(exclude=relations)
    if hasattr(row, "revision") and not row._state.adding:
        row.revision += 1


def refuse_twin(rows: models.QuerySet[Any], row: models.Model, field: str, message: str) -> None:
    # Compared as a sheet compares them, where two such names would mean one.
    taken = {fold(text) for text in rows.exclude(pk=row.pk).values_list(field, flat=True)}
    if fold(getattr(row, field)) in taken:
        raise ValidationError({field: message})


@contextmanager
def changing(inventory: Inventory, user: User, amounts_of: Entry | None = None) -> Iterator[None]:
    """Lock a draft; afterwards recalculate it, store its totals and record what changed.

    `amounts_of` promises that only this entry's amounts change, so the rest is read once.
    """
    with transaction.atomic():
        lock_draft(inventory, user)
        before = load_inputs(inventory)
        yield
        after = reload_amounts(before, amounts_of) if amounts_of else load_inputs(inventory)
        _settle(inventory, user, before, after)


@contextmanager
def changing_facility(facility_id: Any, user: User) -> Iterator[Facility]:
    """The same for what all of a facility's drafts share. Yields the locked facility."""
    with transaction.atomic():
        facility = lock_facility(facility_id)
        require_role(user, facility.organization_id, Role.PREPARER)
        drafts = list(facility.inventories.filter(status=Status.DRAFT))
        before = load_many(drafts)
        yield facility
        for inventory, inputs in zip(drafts, before, strict=True):
            reread(inventory)
            _settle(inventory, user, inputs, load_inputs(inventory))


def _settle(inventory: Inventory, user: User, before: Inputs, after: Inputs) -> None:
    changes = differences(before, after)
    if not changes and after == before:
        return
    result = after.calculate(working=False)
    same = {a.operation for a in after.activities if a in before.activities}
    for line in result.lines:
        wrong = [fault for fault in line.faults if not fault.missing]
        if wrong and line.operation not in same:
            raise Uncalculable(line.name, wrong)
    same_setting = (after.site, after.fill) == (before.site, before.fill)
    derived = {a.operation for a in after.activities if a.derived}
    store_totals(inventory, after, result, unchanged=same - derived if same_setting else ())
    if changes:
        record(inventory, user, "edited", changes=changes)


def record(
    inventory: Inventory,
    user: User,
    action: str,
    text: str = "",
    changes: Sequence[Difference] = (),
) -> Event:
    return Event.objects.create(
        inventory=inventory,
        actor=user,
        version=inventory.version,
        action=action,
        text=text,
        changes=[msgspec.to_builtins(change) for change in changes],
    )
