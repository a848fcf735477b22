"""Shorthand for building the demo through the product's own actions."""

import datetime
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils import timezone

from accounts.models import Agency, User
from factors.activity import Throughput
from inventory.actions.devices import add_device
from inventory.actions.facilities import create_facility
from inventory.actions.operations import add_operation
from inventory.actions.throughputs import save_throughputs
from inventory.actions.years import explain_finding, start_year
from inventory.loading import load_report
from inventory.models import ControlDevice, Facility, Inventory
from inventory.models.year import reporting_year
from submissions.actions.reviewing import accept_submission
from submissions.actions.signing import submit_inventory
from submissions.models import Submission
from submissions.preparing import propose

# The county is real, as exports need a FIPS code; the addresses are not.
_PLACE = {
    "street": "1 Fictional Road",
    "city": "Exampleton",
    "state": "KS",
    "postal_code": "66502",
    "county": "Riley",
    "county_fips": "20161",
    "latitude": Decimal("39.3"),
    "longitude": Decimal("-96.7"),
    "contact_name": "Demo Preparer",
    "contact_email": "preparer@demo.example",
}


@dataclass(frozen=True)
class Cast:
    preparer: User
    certifier: User
    reviewer: User
    outsider: User
    agency: Agency


class Site:
    """One facility, built a year at a time."""

    inventory: Inventory

    def __init__(self, cast: Cast, name: str, user: User | None = None, **fields: Any) -> None:
        self.cast, self.user = cast, user or cast.preparer
        self.facility: Facility = create_facility(
            user=self.user,
            organization=self.user.memberships.get().organization,
            name=name,
            **_PLACE | {"agency": cast.agency} | fields,
        )

    def start(self, years_ago: int) -> None:
        year = reporting_year() - years_ago
        self.inventory = start_year(user=self.user, facility=self.facility, year=year)

    def add(self, name: str, source: str, **fields: Any) -> None:
        add_operation(user=self.user, inventory=self.inventory, name=name, source=source, **fields)

    def device(
        self, name: str, kind: str, efficiency: str, basis: str, **fields: Any
    ) -> ControlDevice:
        return add_device(
            user=self.user,
            inventory=self.inventory,
            name=name,
            kind=kind,
            efficiency=Decimal(efficiency),
            basis=basis,
            **fields,
        )

    def enter(self, name: str, *throughputs: Throughput) -> None:
        entry = self.inventory.entries.get(operation__name=name)
        save_throughputs(user=self.user, entry=entry, throughputs=throughputs)

    def enter_all(self, amounts: dict[str, int], percent: int = 100, unit: str = "ton") -> None:
        for name, amount in amounts.items():
            self.enter(name, Throughput(Decimal(amount * percent // 100), unit))

    def explain(self, code: str, text: str) -> None:
        for finding in load_report(self.inventory).warnings:
            if finding.code == code:
                explain_finding(
                    user=self.user,
                    inventory=self.inventory,
                    code=code,
                    operation=finding.operation,
                    text=text,
                )

    def submit(self) -> Submission:
        self.inventory.refresh_from_db()
        march = datetime.datetime(self.inventory.year + 1, 3, 10, 15, tzinfo=datetime.UTC)
        return submit_inventory(
            user=self.cast.certifier,
            inventory=self.inventory,
            shown=propose(self.inventory).digest,
            title="Plant manager",
            at=min(march, timezone.now()),
        )

    def have_accepted(self) -> None:
        accept_submission(user=self.cast.reviewer, submission=self.submit())
