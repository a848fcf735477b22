"""The codes of EPA's Emissions Inventory System (EIS) that these industries have a use for."""

from django.core.validators import RegexValidator

UNIT_TYPES = {
    "100": "Boiler",
    "760": "Conveyor",
    "681": "Cooling Process Equipment",
    "720": "Crusher",
    "721": "Primary Crusher",
    "722": "Secondary Crusher",
    "250": "Direct-fired Dryer",
    "260": "Indirect-fired Dryer",
    "255": "Dryer, unknown if direct or indirect.",
    "730": "Grinder",
    "210": "Kiln",
    "640": "Mixer or Blender",
    "300": "Open Air Fugitive Source",
    "785": "Open Storage Pile",
    "180": "Process Heater",
    "310": "Roof vents/Building vents",
    "740": "Screen",
    "780": "Silo",
    "1402": "Storage bin",
    "770": "Transfer Point",
    "1775": "Transfer System",
    "1776": "Weigh Hopper",
    "790": "Other bulk material equipment",
    "390": "Other fugitive",
    "690": "Other process equipment",
    "290": "Other/Small Combustion",
    "999": "Unclassified",
}
MATERIALS = {
    "737": "Corn",
    "32": "Crushed Stone",
    "978": "Dried Grain",
    "830": "Equipment",
    "100": "Feed",
    "109": "Finished Pellet",
    "133": "Grain",
    "135": "Gravel",
    "175": "Limestone",
    "187": "Malt",
    "189": "Material",
    "190": "Meal",
    "209": "Natural Gas",
    "232": "Pellets",
    "253": "Product",
    "255": "Propane",
    "268": "Raw Material",
    "284": "Rock",
    "289": "Sand",
    "311": "Soybean Meal",
    "312": "Soybeans",
    "319": "Stone",
    "368": "Vehicle",
}
CONTROL_MEASURES = {
    "75": "Cyclone / Centrifugal Collector",
    "121": "Cyclones (Multiple)",
    "217": "Dust Suppression",
    "128": "Electrostatic Precipitator - Dry (DESP)",
    "127": "Fabric Filter / Baghouse",
    "209": "Gravity Collector",
    "101": "High-Efficiency Particulate Air Filter (HEPA)",
    "58": "Mat or Panel Filter",
    "54": "Process Enclosed",
    "331": "Process Modification",
    "113": "Rotoclone",
    "157": "Screen",
    "86": "Water Curtain",
    "85": "Wet Cyclonic Separator",
    "141": "Wet Scrubber",
    "99": "Other Control Device",
    "311": "Other Pollution Prevention Technique",
}
FUGITIVE, VERTICAL = "1", "2"
# Fugitive types 7 and 9 need a footprint or a second pair of coordinates, which we do not keep.
RELEASE_POINT_TYPES = {
    VERTICAL: "Vertical",
    "3": "Horizontal",
    "4": "Goose Neck",
    "5": "Vertical with Rain Cap",
    "6": "Downward-facing Vent",
    "8": "Low Flow Vent",
    FUGITIVE: "Fugitive Area: SW Corner Coords",
}

# We have no list of these two, so only their form is checked.
PROGRAM_SYSTEM_CODE = RegexValidator(
    r"^[A-Za-z0-9][A-Za-z0-9_-]*\Z", "Use letters and digits with no spaces, such as GADNR."
)
TRIBAL_CODE = RegexValidator(r"^[0-9]{3}\Z", "A tribal code has three digits.")


# Models take their choices by function, so that a new code needs no migration.
def unit_types() -> list[tuple[str, str]]:
    return _choices(UNIT_TYPES)


def materials() -> list[tuple[str, str]]:
    return _choices(MATERIALS)


def control_measures() -> list[tuple[str, str]]:
    return _choices(CONTROL_MEASURES)


def release_point_types() -> list[tuple[str, str]]:
    return _choices(RELEASE_POINT_TYPES)


def _choices(codes: dict[str, str]) -> list[tuple[str, str]]:
    return [(code, f"{name} ({code})") for code, name in codes.items()]
