"""Amounts as written become throughputs, once it is known what kind of facility has them."""

import re
import unicodedata

from factors.activity import Throughput
from factors.commodities import BUSHEL_WEIGHTS
from factors.units import AMOUNT_UNITS, DISTANCE, MASS, System, read_unit
from imports.reading.headings import unit_key
from imports.reading.rows import UNIT_CHOICES
from imports.remarks import Remarks, Unanswered
from imports.statements import Settings, StatedAmount

_PER_HOUR = re.compile(r"\s*(/|per )\s*(h|hr|hour)$", re.IGNORECASE)
_RATE = re.compile(r"(/|\bper )\s*(h|hrs?|hour|d|day|wk|week)\b|^[tb]p[hd]$", re.IGNORECASE)
_SCALE = re.compile(
    r"^(in )?(x ?)?(1[\d,. ]*000'?s?|'?000'?s?|thousands?|millions?|k|mm|m(?=\s*bu))"
    r"( of)? ?(?P<unit>.+)",
    re.IGNORECASE,
)
_TONS = ("short ton", "tonne")


def as_throughputs(
    amounts: list[StatedAmount], system: System, remarks: Remarks
) -> list[tuple[StatedAmount, Throughput]]:
    """Those without a fault, each beside its origin."""
    measures: dict[tuple[str, str, bool], tuple[str, str] | ValueError] = {}
    pairs = []
    for amount in amounts:
        written = amount.unit, amount.commodity, amount.bushel_weight is not None
        if (found := measures.get(written)) is None:
            found = measures[written] = _measure(*written, system, remarks)
        if isinstance(found, ValueError):
            grain = isinstance(found, Unanswered) and found.topic == "commodity"
            column = "commodity" if grain else "unit"
            remarks.fault(amount.row, column if column in remarks.letters else amount.column, found)
        else:
            throughput = Throughput(amount.value, *found, amount.bushel_weight, amount.month)
            pairs.append((amount, throughput))
    return pairs


def _measure(
    text: str, commodity: str, weighed: bool, system: System, remarks: Remarks
) -> tuple[str, str] | ValueError:
    try:
        unit = _unit(text, system, remarks)
        return unit, commodity if weighed or unit != "bu" else _grain(commodity, remarks)
    except ValueError as problem:
        return problem


def as_quantity(
    settings: Settings, stem: str, stored: Throughput | None, system: System, remarks: Remarks
) -> Throughput | None:
    """A capacity, a limit or the like, from its three columns."""
    if stem not in settings:
        return stored
    amount = settings[stem]
    unit, commodity = settings.get(f"{stem}_unit"), settings.get(f"{stem}_commodity")
    if amount.value is None:
        return None
    if not (unit and unit.value):
        remarks.fault(amount.row, f"{stem}_unit", f"Give the unit of the {stem.replace('_', ' ')}.")
        return stored
    text = unit.value
    if stem == "capacity":
        text = {"tph": "ton", "bph": "bu"}.get(text.lower()) or _PER_HOUR.sub("", text)
    try:
        key = _unit(text, system, remarks)
    except ValueError as problem:
        remarks.fault(unit.row, f"{stem}_unit", problem)
        return stored
    return Throughput(amount.value, key, (commodity and commodity.value) or "")


def _unit(text: str, system: System, remarks: Remarks) -> str:
    text = unicodedata.normalize("NFKC", text)
    try:
        return read_unit(text, system)
    except ValueError as error:
        if not (ambiguous := unit_key(text, AMOUNT_UNITS)):
            _refuse_scaled(text)
        choices = {key: UNIT_CHOICES[key] for key in _TONS} if ambiguous else UNIT_CHOICES
        topic = "ton" if ambiguous else "unit_name"
        answer = remarks.ask(topic, text, f"Which unit is “{text}”?", choices, problem=str(error))
        return read_unit(answer, system)


def _refuse_scaled(text: str) -> None:
    """Asked which unit “1000 t” is, people would answer tonnes, and be out a thousandfold."""
    if _RATE.search(text):
        raise ValueError(
            f"“{text[:40]}” is a rate. An amount is all that was moved, and a capacity is per hour."
        )
    if (scaled := _SCALE.match(text)) and unit_key(scaled["unit"], MASS + DISTANCE):
        raise ValueError(
            f"“{text[:40]}” scales its unit. Write the numbers out in full, in {scaled['unit']}."
        )


def _grain(commodity: str, remarks: Remarks) -> str:
    if not commodity or commodity in BUSHEL_WEIGHTS:
        return commodity
    return remarks.ask(
        "commodity",
        commodity,
        f"Which commodity is “{commodity}”?",
        {name: f"{name} ({pounds} lb/bu)" for name, pounds in BUSHEL_WEIGHTS.items()},
        problem=f"No bushel weight is listed for “{commodity}”. Say which commodity it is, or give "
        "its lb/bu in a column bushel_weight.",
    )
