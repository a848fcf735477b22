"""Amounts. They are passed as factors.activity.Throughput values, with units already read."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import msgspec
from django.db.models import Max

from accounts.models import User
from factors import activity
from factors.commodities import read_commodity
from inventory.actions.frame import assign, changing, reread
from inventory.models import Entry, Throughput


def save_throughputs(
    *,
    user: User,
    entry: Entry,
    throughputs: Sequence[activity.Throughput],
    idle: bool = False,
    derived: bool = False,
    revision: int | None = None,
) -> list[Throughput]:
    """Replace all of an operation's amounts for the year."""
    with _changing_amounts(entry, user, revision):
        entry.idle, entry.derived = idle, derived
        entry.throughputs.all().delete()
        return _append(entry, throughputs, 0)


def add_throughputs(
    *,
    user: User,
    entry: Entry,
    throughputs: Sequence[activity.Throughput],
    revision: int | None = None,
) -> list[Throughput]:
    with _changing_amounts(entry, user, revision):
        last = entry.throughputs.aggregate(last=Max("position"))["last"] or 0
        return _append(entry, throughputs, last + 1)


def change_throughput(
    *, user: User, throughput: Throughput, value: activity.Throughput, revision: int | None = None
) -> Throughput:
    """`revision` is that of the throughput's entry."""
    with _changing_amounts(throughput.entry, user, revision):
        reread(throughput)
        _fill(throughput, value).save()
    return throughput


def remove_throughput(*, user: User, throughput: Throughput, revision: int | None = None) -> None:
    with _changing_amounts(throughput.entry, user, revision):
        throughput.delete()


@contextmanager
def _changing_amounts(entry: Entry, user: User, revision: int | None) -> Iterator[None]:
    with changing(entry.inventory, user, amounts_of=entry):
        reread(entry, revision)
        yield
        entry.revision += 1
        entry.save(update_fields=["idle", "derived", "revision"])


def _append(entry: Entry, values: Sequence[activity.Throughput], start: int) -> list[Throughput]:
    return Throughput.objects.bulk_create(
        _fill(Throughput(entry=entry, position=position), value)
        for position, value in enumerate(values, start)
    )


def _fill(row: Throughput, value: activity.Throughput) -> Throughput:
    fields = msgspec.structs.asdict(value) | {"commodity": read_commodity(value.commodity)}
    assign(row, fields, fields)
    return row
