from decimal import Decimal

from dustbook.demo.building import Cast, Site
from factors.activity import Throughput
from inventory.actions.permits import add_limit, change_permit

# AP-42 9.9.1.3, Example 1. The headhouse's 148,000 tons follow from these.
_EXAMPLE_1 = {
    "Hopper trucks in": ("elevator.receiving-hopper-truck", 40_000),
    "Straight trucks in": ("elevator.receiving-straight-truck", 10_000),
    "Cleaner": ("elevator.cleaning-vibrating", 40_000),
    "Dryer": ("elevator.drying-column", 10_000),
    "Trucks out": ("elevator.shipping-truck", 8_000),
    "Rail out": ("elevator.shipping-railcar", 40_000),
}
# Percent of the year, January to December.
_HARVEST = (3, 2, 3, 2, 2, 4, 6, 4, 16, 32, 20, 6)
_DRYING = (0, 0, 0, 0, 0, 0, 0, 0, 20, 50, 30, 0)


def country_elevator(cast: Cast) -> None:
    """Its latest year is a clean draft, ready to sign."""
    site = Site(
        cast,
        "Example Country Elevator",
        kind="country-elevator",
        agency_identifier="DEMO-001",
        naics="424510",
        storage_capacity=Decimal(900_000),
    )
    for years_ago, percent in ((3, 88), (2, 101), (1, 94), (0, 100)):
        site.start(years_ago)
        if years_ago == 3:
            for name, (source, _) in _EXAMPLE_1.items():
                site.add(name, source)
            site.add("Headhouse", "elevator.handling", derived=True)
        site.enter_all({name: tons for name, (_, tons) in _EXAMPLE_1.items()}, percent)
        if years_ago:
            site.have_accepted()


def permitted_elevator(cast: Cast) -> None:
    """Bushels by month, a filter, a burner, the five-year rule and a rolling limit."""
    site = Site(
        cast,
        "Fictional Prairie Elevator",
        kind="country-elevator",
        agency_identifier="DEMO-002",
        naics="424510",
        street="20 Imaginary Spur",
        storage_capacity=Decimal(2_200_000),
    )
    for years_ago, percent in ((4, 84), (3, 96), (2, 89), (1, 93), (0, 100)):
        site.start(years_ago)
        if years_ago == 4:
            _equip(site)
        corn, soybeans = 36_000 * percent, 11_000 * percent
        site.enter(
            "Truck pit", *_months(corn, _HARVEST, "corn"), *_months(soybeans, _HARVEST, "soybeans")
        )
        site.enter("Tower dryer", *_months(corn // 2, _DRYING, "corn"))
        site.enter("Dryer burner", Throughput(Decimal(120 * percent), "MCF"))
        shipped = (
            Throughput(Decimal(corn), "bu", "corn"),
            Throughput(Decimal(soybeans), "bu", "soybeans"),
        )
        site.enter("Rail loadout", *shipped)
        if years_ago:
            site.have_accepted()


def _equip(site: Site) -> None:
    baghouse = site.device(
        "Pit baghouse", "fabric-filter", "99", "Fictional vendor’s guarantee", enforceable=True
    )
    site.add(
        "Truck pit",
        "elevator.receiving-truck-mix",
        parameters={"hopper_share": "85"},
        devices=[baghouse],
        capture=Decimal(80),
        capacity=Decimal(20_000),
        capacity_unit="bu",
        capacity_commodity="corn",
    )
    site.add("Legs and conveyors", "elevator.handling", derived=True)
    site.add("Tower dryer", "elevator.drying-column")
    site.add("Dryer burner", "fuel.natural-gas", capacity=Decimal(40), capacity_unit="MMBtu")
    site.add("Rail loadout", "elevator.shipping-railcar")
    change_permit(
        user=site.user,
        inventory=site.inventory,
        potential_basis="five-year",
        serious_nonattainment=False,
    )
    add_limit(
        user=site.user,
        inventory=site.inventory,
        amount=Decimal(165_000),
        unit="ton",
        period="rolling",
        reference="Fictional permit, condition 3",
    )


def _months(bushels: int, shares: tuple[int, ...], commodity: str) -> list[Throughput]:
    return [
        Throughput(Decimal(bushels * share // 100), "bu", commodity, month=month)
        for month, share in enumerate(shares, 1)
    ]


def metric_store(cast: Cast) -> None:
    """Outside the US, and with no agency on this installation."""
    site = Site(
        cast,
        "Sample Grain Store",
        kind="terminal-elevator",
        units="metric",
        agency=None,
        country="CA",
        street="3 Placeholder Line",
        city="Sampleville",
        state="Saskatchewan",
        postal_code="",
        county="",
        county_fips="",
        latitude=None,
        longitude=None,
        storage_capacity=Decimal(30_000),
        storage_unit="tonne",
    )
    for years_ago, percent in ((2, 87), (1, 95), (0, 100)):
        site.start(years_ago)
        if years_ago == 2:
            oil = site.device(
                "Oil at the boot",
                "oil",
                "60",
                "AP-42 9.9.1.2.1 (2003), low end",
                oil_rate=Decimal(150),
            )
            site.add("Truck pit", "elevator.receiving-hopper-truck")
            site.add("Legs", "elevator.handling", derived=True, devices=[oil])
            site.add("Bin vents", "elevator.bin-vent")
            site.add("Rail loadout", "elevator.shipping-railcar")
        site.enter_all(
            {"Truck pit": 88_000, "Bin vents": 88_000, "Rail loadout": 85_000}, percent, "tonne"
        )
        if years_ago:
            site.submit()


def outsiders_elevator(cast: Cast) -> None:
    site = Site(
        cast,
        "Sample Cooperative Elevator",
        cast.outsider,
        kind="country-elevator",
        agency_identifier="DEMO-101",
    )
    site.start(0)
    site.add("Truck pit", "elevator.receiving-hopper-truck")
    site.add("Headhouse", "elevator.handling", derived=True)
    site.add("Trucks out", "elevator.shipping-truck")
    site.enter_all({"Truck pit": 21_000})
