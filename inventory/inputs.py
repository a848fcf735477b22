"""All that a facility states for one year, frozen. It needs no database: a sheet makes one too.

Submissions store these values as JSON, so a new field needs a default.
"""

from decimal import Decimal

import msgspec

from factors.activity import Activity, Fill
from factors.calculator import Setting, calculate
from factors.result import Result
from factors.units import System
from inventory.kinds import KINDS
from inventory.permits.terms import Permit


class Site(msgspec.Struct, frozen=True, kw_only=True):
    """The facility. From a sheet, only its name and units are known, and `id` is blank."""

    id: str = ""
    name: str
    units: System = System.US
    organization: str = ""
    agency: str = ""
    agency_identifier: str = ""
    kind: str = ""
    street: str = ""
    city: str = ""
    state: str = ""
    postal_code: str = ""
    country: str = ""
    county: str = ""
    county_fips: str = ""
    latitude: Decimal | None = None
    longitude: Decimal | None = None
    naics: str = ""
    storage_capacity: Decimal | None = None
    storage_unit: str = "bu"
    contact_name: str = ""
    contact_email: str = ""
    program_system_code: str = ""
    tribal_code: str = ""

    @property
    def kind_name(self) -> str:
        return KINDS[self.kind].label if self.kind in KINDS else ""


class Outlet(msgspec.Struct, frozen=True, kw_only=True):
    """A release point, in the units that EPA's formats use: ft, °F and acfm."""

    code: str
    description: str = ""
    type_code: str
    height: Decimal | None = None
    diameter: Decimal | None = None
    temperature: Decimal | None = None
    flow: Decimal | None = None
    latitude: Decimal | None = None
    longitude: Decimal | None = None


class Routing(msgspec.Struct, frozen=True, kw_only=True):
    """What only the exports need of an operation. Blank means their default."""

    stack: Outlet | None = None
    fugitive_point: Outlet | None = None
    unit_type_code: str = ""
    material_code: str = ""


class Inputs(msgspec.Struct, frozen=True, kw_only=True):
    site: Site
    year: int | None
    fill: Fill = Fill.DEFAULT
    activities: tuple[Activity, ...] = ()
    routing: dict[str, Routing] = {}  # By operation; absent where all is default.
    permit: Permit = Permit()

    def calculate(self, *, working: bool = True) -> Result:
        """Leave out the working where nobody will read it: that halves the time."""
        kind = KINDS.get(self.site.kind)
        setting = Setting(
            self.site.units, self.fill, grain=kind.grain if kind else True, working=working
        )
        return calculate(self.activities, setting)

    def activity(self, operation: str) -> Activity:
        return next(a for a in self.activities if a.operation == operation)
