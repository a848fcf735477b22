from decimal import Decimal

from dustbook.demo.building import Cast, Site
from inventory.actions.years import fill_year
from submissions.actions.reviewing import add_comment, return_submission

_FEED_MILL = {
    "Receiving": ("feed.receiving", 120_000),
    "Hammermill": ("feed.hammermill-cyclone", 70_000),
    "Mixer": ("feed.mixer", 120_000),
    "Pellet cooler": ("feed.pellet-cooler-cyclone", 90_000),
    "Loadout": ("feed.shipping", 120_000),
}
_QUARRY = {
    "Jaw crusher": ("stone.crushing-primary-wet", 400_000),
    "Cone crusher": ("stone.crushing-secondary-wet", 300_000),
    "Tertiary crusher": ("stone.crushing-tertiary-wet", 150_000),
    "Screens": ("stone.screening-wet", 700_000),
}


def feed_mill(cast: Cast) -> None:
    """Gaps, filled and open. Its latest year waits for review."""
    site = Site(
        cast,
        "Example Feed Mill",
        kind="feed-mill",
        agency_identifier="DEMO-003",
        naics="311119",
        street="7 Make-Believe Lane",
        county="Geary",
        county_fips="20061",
        latitude=Decimal("39.0"),
    )
    for years_ago, percent in ((2, 74), (1, 79), (0, 100)):
        site.start(years_ago)
        if years_ago == 2:
            for name, (source, _) in _FEED_MILL.items():
                site.add(name, source)
            fill_year(user=site.user, inventory=site.inventory, fill="estimate")
        site.enter_all({name: tons for name, (_, tons) in _FEED_MILL.items()}, percent)
        site.explain("gap-in-total", "AP-42 has no factor for the mixer, which is enclosed.")
        site.explain("large-change", "A second shift began in March.")
        if years_ago:
            site.have_accepted()
    site.submit()


def quarry(cast: Cast) -> None:
    """Roads and piles. Its latest year has been returned."""
    site = Site(
        cast,
        "Example Limestone Quarry",
        kind="quarry",
        agency_identifier="DEMO-004",
        naics="212312",
        street="End of Pretend Road",
    )
    for years_ago, percent in ((2, 106), (1, 96), (0, 100)):
        site.start(years_ago)
        if years_ago == 2:
            _equip_quarry(site)
        hauled = dict.fromkeys(("Conveyors", "Haul road", "Product piles"), 400_000)
        site.enter_all({name: tons for name, (_, tons) in _QUARRY.items()} | hauled, percent)
        if years_ago:
            site.have_accepted()
    submission = site.submit()
    road = str(site.facility.operations.get(name="Haul road").pk)
    add_comment(
        user=cast.reviewer,
        submission=submission,
        operation=road,
        text="What supports 75% for watering?",
    )
    return_submission(
        user=cast.reviewer,
        submission=submission,
        reason="Please attach the watering log for the haul road.",
    )


def _equip_quarry(site: Site) -> None:
    for name, (source, _) in _QUARRY.items():
        site.add(name, source)
    site.add("Conveyors", "stone.conveyor-transfer-wet", passes=Decimal(8))
    watering = site.device("Water truck", "wet-suppression", "75", "Fictional dust control plan")
    trucks = {"road_length": "0.4", "empty_weight": "25", "loaded_weight": "60"}
    site.add(
        "Haul road",
        "road.unpaved",
        parameters={"silt": "8.5", "scc": "30502011", **trucks},
        devices=[watering],
    )
    site.add(
        "Product piles",
        "pile.drop",
        parameters={"wind_speed": "10", "moisture": "2", "scc": "30502007"},
    )
    fill_year(user=site.user, inventory=site.inventory, fill="upper-bound")
