"""Holding a potential to emit down to a permit's emission limits."""

from collections.abc import Sequence
from decimal import Decimal

from msgspec.structs import replace

from factors.amounts import weigh
from factors.display import amount_text
from factors.numbers import significant
from factors.pollutants import (
    CONDENSABLE,
    LABELS,
    PM,
    PM10,
    PM10_PRIMARY,
    PM25,
    PM25_PRIMARY,
    PRIMARY,
)
from factors.result import Figure, Origin, Step, add
from factors.units import System
from inventory.permits.terms import Limit

_PART_OF = {
    PM10: (PM, PM10_PRIMARY),
    PM25: (PM, PM10, PM10_PRIMARY, PM25_PRIMARY),
    CONDENSABLE: (PM10_PRIMARY, PM25_PRIMARY),
    PM25_PRIMARY: (PM10_PRIMARY,),
}


def hold_down(
    emissions: dict[str, Figure], limits: Sequence[Limit], system: System
) -> tuple[dict[str, Figure], dict[str, Step]]:
    """The figures under these limits, and the working of each one that they change.

    A limit also bounds what is part of its pollutant. It stands in for a figure that is not
    known only if it is on that very pollutant: one on PM says too little about PM-2.5.
    """
    held, steps = dict(emissions), dict[str, Step]()
    for code, figure in emissions.items():
        own = _amounts(limits, (code,))
        parts = (PRIMARY[code], CONDENSABLE) if code in PRIMARY else ()
        known_part: list[Decimal] = []
        if any(part in steps for part in parts):
            together = add(held[part] for part in parts if part in held)
            if together.tons is not None:
                (own if together.complete else known_part).append(together.tons)
        ceilings = own + _amounts(limits, _PART_OF.get(code, ()))
        stands_in = bool(own) and not figure.complete
        ceiling = min(ceilings if stands_in else ceilings + known_part, default=None)
        if ceiling is None:
            continue
        most = amount_text(ceiling, "ton", system)
        if figure.tons and significant(ceiling) < significant(figure.tons):
            complete = figure.complete or ceiling in ceilings
            # The worst case for screening: the stacks take all that they can of the limit.
            stack = min(figure.stack or Decimal(0), ceiling)
            held[code] = replace(
                times(figure, ceiling / figure.tons),
                tons=ceiling,
                complete=complete,
                stack=stack,
                fugitive=ceiling - stack,
            )
            text = f"The permit holds {amount_text(figure.tons, 'ton', system)} down to {most}"
        elif stands_in:
            # Nothing says that any of it is fugitive.
            held[code] = Figure(ceiling, True, ceiling, Decimal(0), ceiling, {Origin.OWN: ceiling})
            text = f"With no full figure to set beside it, the potential is the permit’s {most}"
        else:
            continue
        steps[code] = Step(f"{LABELS[code]} limit", text)
    return held, steps


def times(figure: Figure, ratio: Decimal) -> Figure:
    if figure.tons is None:
        return figure
    parts = ("tons", "uncontrolled", "fugitive", "stack")
    scaled = {name: getattr(figure, name) * ratio for name in parts}
    return replace(figure, origins={o: t * ratio for o, t in figure.origins.items()}, **scaled)


def _amounts(limits: Sequence[Limit], codes: Sequence[str]) -> list[Decimal]:
    weights = (weigh(limit.throughput) for limit in limits if limit.measure in codes)
    return [tons for tons in weights if tons is not None]
