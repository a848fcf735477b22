"""The EIS codes that follow from an operation, where its preparer chose none."""

from factors.activity import Device
from factors.result import Line
from inventory.inputs import Site
from inventory.kinds import KINDS

UNITS_OF_MEASURE = {"ton": "TON", "h": "HR", "mile": "MILE", "MMCF": "E6FT3S", "kgal": "E3GAL"}
ENGINEERING_JUDGMENT = "2"
WGS_84 = "003"

# By industry: the method code without a control efficiency, and with one.
_EPA_FACTOR = ("8", "28")
_METHODS = {"own": ("10", "30"), "measured": ("4", "24"), "model": ("41", "33")}

_UNIT_TYPE_BY_WORD = {  # The first word that a source's key holds decides.
    "road.": "300",
    "pile.": "785",
    "crushing-primary": "721",
    "crushing-secondary": "722",
    "hammermill": "730",
    "roller-mill": "730",
    "grind": "730",
    "mixer": "640",
    "cooler": "681",
    "kiln": "210",
    "dryer": "255",
}
_UNIT_TYPE_BY_STAGE = {
    "receiving": "770",
    "shipping": "770",
    "handling": "760",
    "drying": "255",
    "cleaning": "740",
    "screening": "740",
    "storage": "1402",
    "crushing": "720",
    "quarrying": "300",
    "roads": "300",
    "fuel": "290",
}
_MATERIAL_BY_UNIT = {"h": "830", "mile": "368", "MMCF": "209", "kgal": "255"}
_MATERIAL_BY_INDUSTRY = {"stone": "319", "mineral": "189", "alfalfa": "253", "soybean": "312"}
_MATERIAL_BY_SOURCE = {"feed.shipping": "100", "feed.pellet-cooler-": "232", "model.": "737"}
_MEASURES = {
    "cyclone": "75",
    "fabric-filter": "127",
    "oil": "217",
    "wet-suppression": "217",
    "enclosure": "54",
    "choke-feed": "331",
}


def unit_type(line: Line) -> str:
    named = (code for word, code in _UNIT_TYPE_BY_WORD.items() if word in line.source)
    return next(named, _UNIT_TYPE_BY_STAGE.get(line.stage, "690"))


def material(line: Line, site: Site) -> str:
    """What the amount is an amount of."""
    if line.amount.unit != "ton":
        return _MATERIAL_BY_UNIT[line.amount.unit]
    for start, code in _MATERIAL_BY_SOURCE.items():
        if line.source.startswith(start):
            return code
    industry = _industry(line)
    if industry in ("own", "measured", "pile", "road"):  # These handle what the plant handles.
        if site.kind not in KINDS:
            return "189"
        industry = KINDS[site.kind].industry
    return _MATERIAL_BY_INDUSTRY.get(industry, "133")


def control_measure(device: Device) -> str:
    return _MEASURES.get(device.kind, "99")


def method(line: Line, *, controlled: bool, filled: bool) -> str:
    # A fill is the preparer's choice: neither EPA nor a stack test gave that value.
    if filled:
        return ENGINEERING_JUDGMENT
    return _METHODS.get(_industry(line), _EPA_FACTOR)[controlled]


def _industry(line: Line) -> str:
    return line.source.partition(".")[0]
