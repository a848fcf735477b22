"""What a method is: declared parameters, and a function from them to emission factors."""

from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import Any

import msgspec

from factors.catalogue import Source
from factors.faults import Fault
from factors.numbers import readable
from factors.parameters import Choice, Parameter, Scc
from factors.result import Rate, Step
from factors.stages import STAGES
from factors.units import MASS

Values = dict[str, Any]  # Parameters as read. One that was not given is absent.


class Bridge(msgspec.Struct, frozen=True):
    """Lets amounts of another kind in: so many of `unit` make one of the factor's unit."""

    unit: str
    divisor: Decimal


class Factors(msgspec.Struct, frozen=True, kw_only=True):
    rates: dict[str, Rate]
    per: str = "ton"  # A key of units.CONVERTIBLE.
    bridge: Bridge | None = None
    lacking: Fault | None = None  # What to give so that other units can be bridged.
    commodity: str = ""  # The only one that the factors hold for.
    steps: tuple[Step, ...] = ()
    cautions: tuple[Fault, ...] = ()
    scc_parts: dict[str, dict[str, Decimal]] = {}
    beside: str = ""  # A source to show these results beside.


class Method(msgspec.Struct, frozen=True, kw_only=True, dict=True):
    key: str
    factors: Callable[[Source, Values], Factors]
    parameters: tuple[Parameter, ...] = ()
    units: tuple[str, ...] = MASS  # Those that an amount can have, the usual one first.

    @cached_property
    def declared(self) -> dict[str, Parameter]:
        return {parameter.name: parameter for parameter in self.parameters}


SCC = Scc(name="scc", label="SCC", required=False, help="The code that your agency has on file.")
STAGE = Choice(
    name="stage",
    label="What it does",
    required=False,
    choices=STAGES,
    help="Receiving, shipping, cleaning and drying count toward the tonnage handled.",
)


def outside(
    parameter: str, label: str, value: Decimal, limits: list[str], unit: str
) -> tuple[Fault, ...]:
    """A caution if `value` is outside the range that an equation was fitted on."""
    low, high = map(Decimal, limits)
    if low <= value <= high:
        return ()
    message = (
        f"{label} of {readable(value)}{unit} is outside the {low} to {high}{unit} "
        "that the equation was fitted on."
    )
    return (Fault(parameter, message),)
