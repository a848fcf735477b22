"""Which sources to offer, and in what order."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from factors.catalogue import Source, catalogue
from factors.stages import STAGES
from inventory.kinds import Kind

_ANY_PLANT = ("road", "pile", "fuel")
_OWN = ("own", "measured")


class Staged(Protocol):
    @property
    def stage(self) -> str: ...


S = TypeVar("S", bound=Staged)


def by_stage(items: Iterable[S]) -> dict[str, list[S]]:
    groups: dict[str, list[S]] = {label: [] for label in STAGES.values()}
    for item in items:
        groups[STAGES[item.stage]].append(item)
    return {label: group for label, group in groups.items() if group}


def current_sources() -> list[Source]:
    """A superseded source is left out, unless its industry has nothing newer."""
    newest = catalogue().newest
    renewed = {source.industry for source in newest if not source.superseded}
    return [s for s in newest if not s.superseded or s.industry not in renewed]


def offered(kind: Kind) -> list[Source]:
    """What a new facility of this kind can tick."""
    return [s for s in current_sources() if s.industry in (kind.industry, *_ANY_PLANT)]


def source_choices(
    kind: Kind, *, superseded: bool, keep: str
) -> list[tuple[str, list[tuple[str, str]]]]:
    """Grouped for a select: the facility's own industry first. `keep` is offered regardless."""
    usual = {source.key for source in current_sources()} | {keep}
    sources = [s for s in catalogue().newest if superseded or s.key in usual]
    near = (kind.industry, *_ANY_PLANT)
    groups = by_stage(s for s in sources if s.industry in near)
    groups["Your own figures"] = [s for s in sources if s.industry in _OWN]
    for source in sources:
        if source.industry not in near + _OWN:
            groups.setdefault(source.industry_name, []).append(source)
    return [
        (label, [(s.key, s.name + " (superseded)" * s.superseded) for s in group])
        for label, group in groups.items()
    ]
