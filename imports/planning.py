"""Laying a file over what an organization has stored. Nothing is written here."""

import hashlib
import uuid
from collections.abc import Callable, Iterator

import msgspec

from accounts.models import Organization
from factors.result import Result
from factors.units import System
from imports.answers import NEW, SKIP
from imports.merging.roster import Member, Roster
from imports.merging.sites import likely_kind, likely_units, stated_site
from imports.merging.years import Merged, merge_year
from imports.remarks import Remarks, Unanswered
from imports.statements import StatedFacility, StatedYear, Statement
from imports.stored import StoredFacility, StoredYear, load_stored
from inventory.inputs import Inputs, Site
from inventory.kinds import kind_choices
from inventory.loading import as_site
from inventory.models import Facility, Inventory
from inventory.models.facility import UNIT_SYSTEMS
from inventory.searching import fold

BATCH = 200  # Facilities that are held in memory, and written, together.
_MOST_ASKED = 20  # With more new facilities than this, their kinds are stated, not asked.


class PlannedYear(msgspec.Struct, kw_only=True):
    inventory: Inventory  # Not yet saved, if the year is new; nor its facility, if that is.
    stored: StoredYear | None  # This year, or the one that it starts from.
    base: Inputs
    merged: Merged
    result: Result
    members: list[Member]  # Lasting operations that it brings.
    new: bool
    new_facility: bool

    @property
    def changes_anything(self) -> bool:
        return self.new or self.merged.inputs != self.base


class Plan:
    """Iterate over `batches` once; then `fingerprint` is that of all that they started from."""

    def __init__(
        self,
        statement: Statement,
        organization: Organization,
        home: Inventory | None,
        remarks: Remarks,
    ) -> None:
        self.organization, self.remarks = organization, remarks
        self._digest = hashlib.sha256()
        self._ids = self._stored_names()
        self.facilities: dict[str, StatedFacility] = {}
        for stated in statement.facilities:
            self._place(stated, home)
        own = home and self.facilities.get(fold(home.facility.name))
        if home and self.facilities and not (own and home.year in own.years):
            remarks.note(
                f"You began from {home}, but the file names another facility or year, and that "
                "is where it goes. To import it here, change those cells."
            )

    @property
    def stored_ids(self) -> list[uuid.UUID]:
        return sorted(self._ids[name] for name in self.facilities if name in self._ids)

    @property
    def fingerprint(self) -> str:
        return self._digest.hexdigest()

    def is_outdated(self) -> bool:
        """Whether one of its facilities has come, gone or been renamed since it was begun."""
        now = self._stored_names()
        return any(now.get(name) != self._ids.get(name) for name in self.facilities)

    def batches(self, progress: Callable[[int, int], None]) -> Iterator[list[PlannedYear]]:
        names = list(self.facilities)
        ask = sum(name not in self._ids for name in names) <= _MOST_ASKED
        for start in range(0, len(names), BATCH):
            batch = names[start : start + BATCH]
            rows = Facility.objects.filter(pk__in=[self._ids[n] for n in batch if n in self._ids])
            facilities = {fold(f.name): f for f in rows.select_related("organization", "agency")}
            years = {name: [y for y in self.facilities[name].years if y] for name in batch}
            stored = load_stored([(facilities[n], years[n]) for n in batch if n in facilities])
            planned: list[PlannedYear] = []
            for done, name in enumerate(batch, start):
                progress(done, len(names))
                stated = self.facilities[name]
                facility = facilities.get(name) or self._new_facility(stated, ask)
                known = stored[facility.pk]
                self._digest.update(f"{name} {name in facilities} {facility.units}".encode())
                self._digest.update(known.fingerprint())
                planned += self._years(stated, facility, known, new=name not in facilities)
            yield planned

    def _stored_names(self) -> dict[str, uuid.UUID]:
        return {fold(n): pk for n, pk in self.organization.facilities.values_list("name", "pk")}

    def _place(self, stated: StatedFacility, home: Inventory | None) -> None:
        """File the rows under a facility and a year, asking for what the file does not say."""
        remarks, written = self.remarks, stated.name
        try:
            stated.name = self._name(stated, home)
        except Unanswered as problem:
            remarks.fault(stated.row, "facility", problem)
            stated.name = ""
        dated = home or remarks.letters.keys() & {"year", "date"}
        if list(stated.years) == [None] or (remarks.answers.year and not dated):
            try:
                remarks.ask("year", None, "Reporting year", problem="The file names no year.")
            except Unanswered as problem:
                remarks.fault(stated.row, "year", problem)
        if not stated.name:
            return
        if stated.name == SKIP:
            self.remarks.note(f"Left out the rows of “{written}”, as you chose.")
        elif (first := self.facilities.setdefault(fold(stated.name), stated)) is not stated:
            message = (
                f"Row {first.row} calls {stated.name} otherwise. Use one name, or import each."
            )
            self.remarks.fault(stated.row, "facility", message)

    def _name(self, stated: StatedFacility, home: Inventory | None) -> str:
        name, remarks = stated.name, self.remarks
        if not name or not (home or "facility" in remarks.letters):
            return remarks.ask("facility", None, "Facility", problem="The file names no facility.")
        if fold(name) in self._ids or "facility" not in remarks.letters:
            return name
        meant = remarks.answers.to("facility_name", name)
        if not home and not (meant == SKIP or fold(meant) in self._ids):
            return name
        others = [n for n in (meant, home and home.facility.name) if n and fold(n) in self._ids]
        answer = remarks.ask(
            "facility_name",
            name,
            f"Which facility is “{name}”?",
            {
                **{other: other for other in others},
                NEW: "A new facility",
                SKIP: "Leave its rows out",
            },
            problem=f"You have no facility called “{name}”.",
        )
        return name if answer == NEW else answer

    def _new_facility(self, stated: StatedFacility, ask: bool) -> Facility:
        name, remarks = stated.name, self.remarks
        kind, units = likely_kind(stated), remarks.answers.units or likely_units(stated).value
        if ask and "facility_kind" not in stated.settings:
            prompt = f"What kind of facility is {name}?"
            kind = remarks.ask("kind", name, prompt, dict(kind_choices()), default=kind)
        if ask and "facility_units" not in stated.settings:
            prompt = f"Which units does {name} report in?"
            units = remarks.ask("system", name, prompt, dict(UNIT_SYSTEMS), default=units)
        site = Site(name=name, kind=kind, units=System(units), country="US")
        site = stated_site(stated, site, remarks)
        fields = ("name", "kind", "country", "storage_capacity", "storage_unit")
        return Facility(
            organization=self.organization,
            units=site.units.value,
            **{field: getattr(site, field) for field in fields},
        )

    def _years(
        self, stated: StatedFacility, facility: Facility, known: StoredFacility, *, new: bool
    ) -> Iterator[PlannedYear]:
        site, roster = as_site(facility), Roster(known.members, stored=True)
        if not new and stated_site(stated, site, self.remarks) != site:
            self.remarks.note(
                f"{site.name} keeps its own kind, units, country and storage, which the file gives "
                "otherwise. Change those on the facility’s page."
            )
        roster.reserved |= {o.code for y in stated.years.values() for o in y.operations.values()}
        for year in sorted(filter(None, stated.years)):
            stored = known.years.get(year)
            inventory = Inventory(facility=facility, year=year)
            base = stored.carried_to(year) if stored else Inputs(site=site, year=year)
            if exists := bool(stored and stored.inventory.year == year):
                assert stored
                inventory, base = stored.inventory, stored.inputs
            known_members = len(roster.added)
            devices = stored.devices if stored else ()
            merged = merge_year(stated.years[year], base, roster, self.remarks, devices)
            planned = PlannedYear(
                inventory=inventory,
                stored=stored,
                base=base,
                merged=merged,
                result=merged.inputs.calculate(working=False),
                members=roster.added[known_members:],
                new=not exists,
                new_facility=new,
            )
            if self._may_change(planned, stated.years[year]):
                merged.report_faults(planned.result, self.remarks, missing=False)
                yield planned

    def _may_change(self, planned: PlannedYear, stated: StatedYear) -> bool:
        if planned.inventory.is_draft or not planned.changes_anything:
            return True
        title = str(planned.inventory)
        try:
            self.remarks.ask(
                "submitted",
                title,
                f"{title} has been submitted",
                {SKIP: "Leave its rows out"},
                problem=f"{title} has been submitted. Amend it to make changes, or leave it out.",
            )
            self.remarks.note(f"Left out {title}, which has been submitted.")
        except Unanswered as problem:
            self.remarks.fault(stated.row, "year", problem)
        return False
