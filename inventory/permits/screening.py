"""Holding a facility against thresholds. A gap gives "cannot tell", never "below"."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from msgspec.structs import replace

from factors.numbers import readable, significant
from factors.pollutants import GASES
from factors.result import Figure
from factors.summary import Summary
from factors.units import UNITS, System, convert
from inventory.inputs import Inputs
from inventory.kinds import ELEVATORS
from inventory.permits import thresholds
from inventory.permits.limits import stage_tons
from inventory.permits.outlook import Potential, Reading, Screening, Standard, Verdict
from inventory.permits.thresholds import Threshold


def country_of(inputs: Inputs) -> str:
    """A sheet need not name a country, and one in US units is then taken to be there."""
    site = inputs.site
    return site.country or ("US" if site.units is System.US else "")


def screen(
    inputs: Inputs, now: Summary, potential: Potential, added: Sequence[Threshold]
) -> Iterator[Screening]:
    received, whole = stage_tons(now, "receiving")
    for threshold in (*thresholds.BY_COUNTRY.get(country_of(inputs), ()), *added):
        code = threshold.pollutant
        if code not in now.totals:
            continue
        tons = convert(threshold.amount, threshold.unit, "ton")
        lower, serious = threshold.in_serious_nonattainment, inputs.permit.serious_nonattainment
        if lower and serious:
            tons = lower
        doubt = lower if serious is None else None
        # Gases come from burners, which receipts do not measure.
        receipts = potential.receipts if threshold.potential else received if whole else None
        receipts = None if code in GASES else receipts
        note = f"{doubt} short tons in a serious PM-10 nonattainment area" if doubt else ""
        if threshold.potential:
            figure = potential.totals.get(code, Figure())
            grows = code not in potential.capped
            with_fugitives, without = (
                _reading(part, figure.complete, figure.filled, tons, doubt, receipts, grows)
                for part in (figure.tons, figure.stack)
            )
            if with_fugitives.verdict is Verdict.BELOW and (now.totals[code].tons or 0) >= tons:
                note = "Actual emissions reach it, so the potential’s bounds were not kept"
                with_fugitives, without = map(_unsure, (with_fugitives, without))
        else:
            total = now.totals[code]
            with_fugitives = _reading(
                total.tons, total.complete, total.filled, tons, doubt, receipts
            )
        yield Screening(
            program=threshold.program,
            pollutant=code,
            threshold=tons,
            potential=threshold.potential,
            citation=threshold.citation,
            reading=with_fugitives,
            without_fugitives=without if threshold.potential else None,
            note=note,
        )


def _unsure(reading: Reading) -> Reading:
    return replace(
        reading, verdict=Verdict.CANNOT_TELL, margin=None, growth=None, more_receipts=None
    )


def _reading(
    tons: Decimal | None,
    complete: bool,
    filled: bool,
    threshold: Decimal,
    doubt: Decimal | None,
    receipts: Decimal | None,
    grows: bool = True,
) -> Reading:
    """`doubt` is a lower threshold that may be the one that applies."""
    reading = Reading(tons=tons, complete=complete, filled=filled, verdict=Verdict.CANNOT_TELL)
    if tons is None:
        return reading
    if significant(tons, 12) >= significant(threshold, 12):
        return replace(reading, verdict=Verdict.REACHED, margin=threshold - tons)
    if not complete or (doubt and tons >= doubt):
        return reading
    growth = threshold / tons - 1 if tons and grows else None
    return replace(
        reading,
        verdict=Verdict.BELOW,
        margin=threshold - tons,
        growth=growth and growth * 100,
        more_receipts=growth and receipts and growth * receipts,
    )


def subpart_dd(inputs: Inputs) -> Iterator[Standard]:
    site = inputs.site
    elevator = site.kind in ELEVATORS
    if country_of(inputs) != "US" or not (elevator or site.kind in thresholds.SUBPART_DD_MILLS):
        return
    size = thresholds.SUBPART_DD_ELEVATOR if elevator else thresholds.SUBPART_DD_MILL
    verdict, text = Verdict.CANNOT_TELL, "Give the facility’s storage in bushels or cubic metres."
    if site.storage_capacity is not None and site.storage_unit in ("bu", "m3"):
        storage = convert(site.storage_capacity, site.storage_unit, "m3")
        label = UNITS[site.storage_unit].label
        line = convert(size, "m3", site.storage_unit)
        margin = readable(abs(line - site.storage_capacity), 3)
        text = f"Storage of {readable(site.storage_capacity)} {label} is {margin} {label} "
        mark = f"{readable(size)} m³" + (f" ({readable(line, 3)} bu)" if label == "bu" else "")
        if storage < size or (elevator and storage == size):
            verdict, text = Verdict.BELOW, f"{text}short of {mark}."
        else:
            verdict, reason = {
                True: (Verdict.REACHED, thresholds.SUBPART_DD_TERMS),
                False: (
                    Verdict.DOES_NOT_APPLY,
                    "Nothing was built or modified after 3 August 1978.",
                ),
                None: (verdict, "Say whether it was built or modified after 3 August 1978."),
            }[inputs.permit.built_after_1978]
            text += f"past {mark}. {reason}"
    yield Standard(
        program="NSPS subpart DD",
        verdict=verdict,
        text=text,
        citation=thresholds.SUBPART_DD_CITATION,
    )
