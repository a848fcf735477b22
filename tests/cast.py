"""Builders that tests share. They go through the product's own actions."""

from decimal import Decimal

from accounts.models import User
from factors.activity import Throughput
from inventory.actions.facilities import create_facility
from inventory.actions.operations import add_operation
from inventory.actions.throughputs import save_throughputs
from inventory.actions.years import start_year

PASSWORD = "winnowing-fan-1840"

# AP-42 9.9.1.3, Example 1: 9.598 tons of PM, 3.782 of PM-10 and 0.6432 of PM-2.5.
EXAMPLE_1 = (
    ("Hopper trucks in", "elevator.receiving-hopper-truck", 40000),
    ("Straight trucks in", "elevator.receiving-straight-truck", 10000),
    ("Trucks out", "elevator.shipping-truck", 8000),
    ("Rail out", "elevator.shipping-railcar", 40000),
    ("Headhouse", "elevator.handling", 148000),
    ("Cleaner", "elevator.cleaning-vibrating", 40000),
    ("Dryer", "elevator.drying-column", 10000),
)
DETAILS = {
    "kind": "country-elevator",
    "agency_identifier": "EX-001",
    "street": "1 Example Road",
    "city": "Exampleton",
    "state": "KS",
    "postal_code": "66502",
    "county": "Riley",
    "county_fips": "20161",
    "latitude": Decimal("39.2"),
    "longitude": Decimal("-96.6"),
    "naics": "424510",
    "storage_capacity": Decimal(900000),
    "contact_name": "Example Contact",
    "contact_email": "contact@example.org",
}


def make_user(username, *, organization=None, agency=None, role=None):
    user = User.objects.create_user(username, f"{username}@example.org", PASSWORD)
    if organization:
        user.memberships.create(organization=organization, role=role)
    if agency:
        user.agency_memberships.create(agency=agency, role=role)
    return user


def make_facility(user, name="Example Elevator", **fields):
    organization = user.memberships.get().organization
    return create_facility(user=user, organization=organization, name=name, **DETAILS | fields)


def make_inventory(user, facility, year=2025, operations=EXAMPLE_1):
    """`operations` are (name, source, short tons)."""
    inventory = start_year(user=user, facility=facility, year=year)
    for name, source, tons in operations:
        entry = inventory.entries.filter(operation__name=name).first() or add_operation(
            user=user, inventory=inventory, name=name, source=source
        )
        set_tons(user, entry, tons)
    return inventory


def set_tons(user, entry, tons):
    save_throughputs(user=user, entry=entry, throughputs=[Throughput(Decimal(tons), "ton")])


def entry_named(inventory, name):
    return inventory.entries.get(operation__name=name)
