"""Fictional reports, built without a database."""

import csv
import datetime
from decimal import Decimal
from pathlib import Path

from msgspec.structs import replace

from factors.activity import Activity, BuiltIn, Device, Fill, Throughput
from factors.catalogue import catalogue
from factors.methods import PARAMETER_NAMES
from factors.summary import summarize
from factors.units import System, read_unit
from inventory.compiling import compile_report
from inventory.findings import Finding, Severity
from inventory.inputs import Inputs, Site
from inventory.permits.terms import Limit, Period, Permit
from inventory.report import Certification, SupportingFile
from tests.cast import DETAILS

CASES = Path(__file__).parent.parent / "cases"
SHEETS = sorted(path.stem for path in CASES.glob("*.csv") if path.stem != "expected")
SITE = Site(
    name="Example Elevator",
    organization="Example Grain Company",
    agency="Example Air Agency",
    country="US",
    **DETAILS,
)
FILTER = Device(
    name="Pit filter",
    kind="fabric-filter",
    efficiency=Decimal(99),
    efficiency_pm25=Decimal(95),
    basis="Vendor’s guarantee of March 2024",
    enforceable=True,
)


def operation(name, source, amount=None, unit="ton", **fields):
    if amount is not None:
        fields["throughputs"] = (Throughput(Decimal(amount), unit),)
    return Activity(operation=name, name=name, source=source, **fields)


def report_of(*activities, site=SITE, year=2025, past=(), **fields):
    return compile_report(Inputs(site=site, year=year, activities=activities, **fields), past)


def case(sheet):
    """The activities of a sheet in tests/cases."""
    activities = {}
    with (CASES / f"{sheet}.csv").open() as file:
        rows = [{k: v for k, v in row.items() if v} for row in csv.DictReader(file)]
    for row in rows:
        name, efficiency = row["operation"], row.get("control_efficiency")
        activity = activities.get(name) or operation(
            name,
            row["source"],
            edition=row.get("edition", ""),
            parameters={key: row[key] for key in row if key in PARAMETER_NAMES},
            derived=row["amount"] == "auto",
            fill=Fill(row.get("fill", "")),
            capture=Decimal(row.get("capture_efficiency", 100)),
            devices=(Device(efficiency=Decimal(efficiency)),) if efficiency else (),
        )
        if not activity.derived:
            unit = read_unit(row["unit"], System.US)
            added = Throughput(Decimal(row["amount"]), unit, row.get("commodity", ""))
            activity = replace(activity, throughputs=(*activity.throughputs, added))
        activities[name] = activity
    return tuple(activities.values())


def metric_store():
    site = Site(name="Example Grain Store", units=System.METRIC, country="AU", city="Exampleton")
    return report_of(
        operation("Intake", "elevator.receiving-hopper-truck", 100000, "tonne"),
        operation("Legs", "elevator.handling", derived=True, devices=(FILTER,)),
        operation("Burner", "fuel.propane", 50000, "L"),
        site=site,
    )


def many_operations(count=30):
    sources = [s for s in catalogue().newest if s.method == "table" and not s.superseded]
    return report_of(
        *(
            operation(f"Unit {n + 1}", source.key, 10000 + 1500 * n, code=f"EU-{n + 1}")
            for n, source in enumerate(sources[:count])
        )
    )


def permitted_elevator():
    """Controls, a burner, capacities, a rolling limit with a month missing, and earlier years."""

    def activities(bushels, months):
        monthly = tuple(Throughput(Decimal(bushels), "bu", "corn", month=m) for m in months)
        return (
            operation(
                "Pit",
                "elevator.receiving-hopper-truck",
                throughputs=monthly,
                devices=(FILTER,),
                capture=Decimal(80),
                capacity=Throughput(Decimal(300), "ton"),
                note="The scale was out of service in June.",
            ),
            operation("Legs", "elevator.handling", derived=True, passes=Decimal(2)),
            operation(
                "Cleaner",
                "elevator.cleaning-vibrating",
                20000,
                devices=(FILTER,),
                built_in=BuiltIn.REPLACE,
                built_in_efficiency=Decimal(80),
                capacity=Throughput(Decimal(50), "ton"),
            ),
            operation("Old dryer", "elevator.drying-rack", idle=True),
            operation("Burner", "fuel.natural-gas", 10200, "MMBtu"),
        )

    past = [
        summarize(year, report_of(*activities(bushels, range(1, 13))).result)
        for year, bushels in ((2024, 200000), (2022, 150000))
    ]
    limit = Limit(
        operation="Pit", amount=Decimal(80000), unit="ton", period=Period.ROLLING, reference="4.1"
    )
    months = [month for month in range(1, 13) if month != 6]
    return report_of(*activities(250000, months), past=past, permit=Permit(limits=(limit,)))


def signed(report):
    explained = Finding(
        code="large-change",
        severity=Severity.WARNING,
        message="PM-10 is 25% higher than last year.",
        explanation="A record harvest.",
    )
    return replace(
        report,
        findings=(*report.findings, explained),
        version=2,
        amendment_reason="Two scale tickets were counted twice.",
        files=(SupportingFile(name="stack-test.pdf", size=1234567, sha256="ab" * 32),),
        certification=Certification(
            signer="Example Signer",
            username="certifier",
            title="General manager",
            statement="I certify that this report is true, accurate and complete.",
            signed_at=datetime.datetime(2026, 3, 2, 15, 4, 5, tzinfo=datetime.UTC),
        ),
    )


def every_method(units=System.US):
    """Each equation, bridge and kind of gap, with parameters in more than one spelling."""
    trucks = {"road_length": "800 m", "empty_weight": "15", "loaded_weight": "36 tonne"}
    both = (Throughput(Decimal(90000), "ton"), Throughput(Decimal(500), "km"))
    own = {"factor_pm": "12", "factor_pm10": "4.50", "factor_unit": "g/tonne", "stage": "drying"}
    outlet = {"outlet_loading": "10 mg/m3", "airflow": "18,000", "stage": "cleaning"}
    oil = Device(kind="oil", efficiency=Decimal(60), efficiency_pm10=Decimal(70))
    return report_of(
        *case("special-methods"),
        *case("roads-piles-fuel"),
        operation("Pit road", "road.unpaved", throughputs=both, parameters={"silt": "8%"} | trucks),
        operation("Pile", "pile.drop", 5000, parameters={"wind_speed": "2.2 m/s", "moisture": "2"}),
        operation("Tested", "own.factor", 3000, "cwt", parameters=own, fill=Fill.UPPER_BOUND),
        operation("By hours", "measured.outlet-loading", 900, "h", parameters=outlet),
        operation("Propane", "fuel.propane", 9000, "gal", parameters={"sulfur": "15"}),
        operation("Gas", "fuel.natural-gas", 5000, "GJ"),
        operation(
            "In series", "elevator.bin-vent", 7000, devices=(oil, FILTER), built_in=BuiltIn.AFTER
        ),
        operation("Legs", "elevator.handling", derived=True),
        operation("Not entered", "elevator.shipping-barge"),
        operation("Idle road", "road.paved", idle=True),
        operation("Refused", "road.unpaved", 5, "mile"),
        operation("Hammermill", "feed.hammermill-cyclone", 70000, fill=Fill.ESTIMATE),
        site=Site(name=f"Example Works, {units}", units=units),
    )
