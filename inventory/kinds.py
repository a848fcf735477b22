"""Kinds of facility, and the operations that each usually has."""

import msgspec


class Kind(msgspec.Struct, frozen=True):
    label: str
    industry: str  # Whose sources it is offered.
    usual: tuple[str, ...]  # Ticked to begin with.
    grain: bool = True


def _kind(label: str, industry: str, usual: str, *, grain: bool = True) -> Kind:
    return Kind(label, industry, tuple(f"{industry}.{name}" for name in usual.split()), grain)


_TRUCKS = "receiving-hopper-truck receiving-straight-truck"
KINDS = {
    "country-elevator": _kind(
        "Country elevator",
        "elevator",
        f"{_TRUCKS} handling drying-column shipping-truck shipping-railcar",
    ),
    "terminal-elevator": _kind(
        "Terminal elevator",
        "elevator",
        "receiving-hopper-truck receiving-railcar handling cleaning-vibrating drying-column "
        "bin-vent shipping-railcar shipping-barge",
    ),
    "export-elevator": _kind(
        "Export elevator",
        "elevator",
        "receiving-railcar receiving-barge-continuous handling cleaning-vibrating bin-vent "
        "shipping-ship",
    ),
    "feed-mill": _kind(
        "Feed mill", "feed", "receiving hammermill-cyclone mixer pellet-cooler-cyclone shipping"
    ),
    "wheat-mill": _kind(
        "Wheat flour mill",
        "wheat",
        "receiving-hopper-truck receiving-railcar handling cleaning-house roller-mill bulk-loading",
    ),
    "corn-dry-mill": _kind(
        "Corn dry mill",
        "corn-dry",
        "receiving-hopper-truck handling drying-column cleaning milling bulk-loading",
    ),
    "corn-wet-mill": _kind(
        "Corn wet mill", "corn-wet", "receiving handling cleaning drying bulk-loading"
    ),
    "rice-mill": _kind(
        "Rice mill", "rice", "receiving drying paddy-cleaner mill-house aspirator bran-handling"
    ),
    "durum-mill": _kind(
        "Durum mill", "durum", "receiving-railcar handling cleaning-house milling bulk-loading"
    ),
    "rye-mill": _kind(
        "Rye mill", "rye", "receiving-hopper-truck handling cleaning-house milling bulk-loading"
    ),
    "oat-mill": _kind(
        "Oat mill", "oat", "receiving-hopper-truck cleaning drying hulling flaking packaging"
    ),
    "soybean-mill": _kind(
        "Soybean mill",
        "soybean",
        "receiving handling cleaning drying cracking-dehulling flaking meal-dryer meal-cooler "
        "bulk-loading",
    ),
    "malt-house": _kind("Malt house", "malt", "receiving kiln"),
    "alfalfa-plant": _kind("Alfalfa dehydrator", "alfalfa", "dryer-gas-triple-pass", grain=False),
    "quarry": _kind(
        "Quarry or crushed stone plant",
        "stone",
        "truck-unloading crushing-primary crushing-secondary crushing-tertiary screening "
        "conveyor-transfer truck-loading",
        grain=False,
    ),
    "mineral-plant": _kind(
        "Pulverized mineral plant", "mineral", "grinding classifier storage", grain=False
    ),
}
ELEVATORS = ("country-elevator", "terminal-elevator", "export-elevator")


def kind_choices() -> list[tuple[str, str]]:
    return [(key, kind.label) for key, kind in KINDS.items()]
