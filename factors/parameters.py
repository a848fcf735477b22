"""A method's parameters, declared once. Forms, sheets, the API and reports follow from these."""

import re
from decimal import Decimal

import msgspec

from factors.numbers import NUMBER, read_number, readable
from factors.units import UNITS, System, convert, read_unit, spell


class Parameter(msgspec.Struct, frozen=True, kw_only=True):
    name: str
    label: str
    help: str = ""
    required: bool = True

    def read(self, text: str, system: System) -> Decimal | str:
        raise NotImplementedError

    def show(self, text: str, system: System) -> str:
        return text


class Text(Parameter, frozen=True, kw_only=True):
    max_length: int = 300

    def read(self, text: str, system: System) -> str:
        if len(text) > self.max_length:
            raise ValueError(f"Use at most {self.max_length} characters.")
        return text


class Scc(Text, frozen=True, kw_only=True):
    def read(self, text: str, system: System) -> str:
        digits = re.sub(r"[-\s]", "", text)
        if not re.fullmatch(r"[0-9]{8}|[0-9]{10}", digits):
            raise ValueError(f"“{text[:40]}” is not an SCC, which has 8 or 10 digits.")
        return digits


class Choice(Parameter, frozen=True, kw_only=True):
    choices: dict[str, str]

    def read(self, text: str, system: System) -> str:
        for key, label in self.choices.items():
            if text.lower() in (key.lower(), label.lower()):
                return key
        raise ValueError(f"“{text[:40]}” is not one of {', '.join(self.choices)}.")

    def show(self, text: str, system: System) -> str:
        return self.choices[self.read(text, system)]


class Quantity(Parameter, frozen=True, kw_only=True):
    units: tuple[str, ...] = ()  # A bare number, and the range, are in the first.
    metric: str = ""  # The unit that a metric facility's form offers first.
    positive: bool = True  # Otherwise zero is allowed too.
    maximum: Decimal | int | None = None

    def split(self, text: str, system: System) -> tuple[Decimal, str]:
        """The number and the unit as typed."""
        number = NUMBER.match(text)
        rest = text[number.end() :].strip() if number else ""
        if not (number and self.units and rest[:1].isalpha()) and rest != "%":
            return read_number(text), self.units[0] if self.units else ""
        if not (number and self.units):
            raise ValueError(f"“{text[:40]}” is not a number.")
        return read_number(number[0]), read_unit(rest, system, self.units)

    def spelt_out(self, text: str, system: System) -> str:
        """The same in words that no facility could misread, as it might “350 ton/h”."""
        value, unit = self.split(text, system)
        return f"{value:f} {spell(unit)}".strip()

    def read(self, text: str, system: System) -> Decimal:
        value, unit = self.split(text, system)
        if unit:
            value = convert(value, unit, self.units[0])
        if value < 0 or (self.positive and not value):
            raise ValueError(
                "It must be above zero." if self.positive else "It cannot be negative."
            )
        if self.maximum is not None and value > self.maximum:
            raise ValueError(f"It cannot be above {self._text(Decimal(self.maximum))}.")
        return value

    def show(self, text: str, system: System) -> str:
        value, unit = self.split(text, system)
        if not unit or unit == self.units[0]:
            return self._text(value)
        return f"{self._text(value, unit)} = {self._text(self.read(text, system))}"

    def _text(self, value: Decimal, unit: str = "") -> str:
        label = UNITS[unit or self.units[0]].label if self.units else ""
        return f"{readable(value)}{'' if label in ('', '%') else ' '}{label}"
