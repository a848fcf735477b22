"""A nation's data: one organization, one agency, and five years of every facility."""

from decimal import Decimal

from django.db import transaction

from accounts.models import Agency, Organization, User
from benchmarks import plant
from benchmarks.cloning import NUMBER, clone
from dustbook.demo.building import Cast, Site
from dustbook.upgrade import upgrade
from factors.activity import Throughput
from inventory.models.year import reporting_year
from jobs.models import Job


def generate(facilities: int) -> None:
    """The patterns are made by the product's own actions, and then copied in bulk."""
    cast = set_up()
    with transaction.atomic():
        for pattern in plant.PATTERNS:
            _build(cast, pattern)
        Job.objects.all().delete()  # A copy of record is also made by its first download.
    clone(facilities // len(plant.PATTERNS) - 1)


def set_up() -> Cast:
    upgrade()
    organization = Organization.objects.create(name="Example Grain Company")
    agency = Agency.objects.create(
        name="Example Air Agency", due_month=4, due_day=1, program_system_code="DEMO"
    )
    preparer, reviewer = (
        User.objects.create_user(name, f"{name}@benchmark.example")
        for name in ("preparer", "reviewer")
    )
    preparer.memberships.create(organization=organization, role="admin")
    reviewer.agency_memberships.create(agency=agency, role="reviewer")
    return Cast(preparer, preparer, reviewer, preparer, agency)


def _build(cast: Cast, pattern: plant.Pattern) -> None:
    site = Site(
        cast,
        f"Example Elevator {NUMBER} {pattern.county}",
        kind="terminal-elevator",
        agency_identifier=f"X{NUMBER}{pattern.size}",
        naics="424510",
        county=pattern.county,
        county_fips=pattern.fips,
    )
    for year in plant.YEARS:
        site.start(reporting_year() - year)
        if year == plant.YEARS[0]:
            _equip(site)
        for operation in plant.OPERATIONS:
            if operation is not plant.DERIVED:
                site.enter(operation.name, *_amounts(operation, pattern.tons(operation, year)))
        status = pattern.last_status if year == plant.DRAFT_YEAR else "accepted"
        if status == "accepted":
            site.have_accepted()
        elif status == "submitted":
            site.submit()


def _equip(site: Site) -> None:
    efficiency = str(plant.FILTER_EFFICIENCY)
    baghouse = site.device("Baghouse", "fabric-filter", efficiency, "Fictional guarantee")
    for operation in plant.OPERATIONS:
        devices = [baghouse] if operation is plant.FILTERED else []
        derived = operation is plant.DERIVED
        site.add(operation.name, operation.source, devices=devices, derived=derived)


def _amounts(operation: plant.Operation, tons: int) -> list[Throughput]:
    if operation is not plant.MONTHLY:
        return [Throughput(Decimal(tons), "ton")]
    bushels = Decimal(tons * 2000) / plant.POUNDS_PER_BUSHEL / 12
    return [Throughput(bushels, "bu", "corn", month=month) for month in range(1, 13)]
