"""Gaps and fills as signs, for print and charts, where the pages' words would not fit."""

from factors.display import mass_text
from factors.result import Figure
from factors.summary import Total
from factors.units import System

INCOMPLETE = "≥\u00a0"
FILLED = "*"
MEANINGS = {
    INCOMPLETE: "incomplete: only the known part",
    FILLED: "filled by an estimate or upper bound",
}


def mark(text: str, *, complete: bool, filled: bool = False) -> str:
    return f"{'' if complete else INCOMPLETE}{text}{FILLED if filled else ''}"


def marked_mass(figure: Figure | Total | None, units: System, part: str = "tons") -> str:
    """`part` may also be a Figure's uncontrolled, fugitive or stack amount."""
    if figure is None:
        return "–"
    text = mass_text(getattr(figure, part), units)
    if figure.tons is None:
        return text
    return mark(text, complete=figure.complete, filled=figure.filled)


def key_to(figures: list[Figure | Total]) -> list[str]:
    """What the signs on these figures mean."""
    used = {
        INCOMPLETE: any(f.tons is not None and not f.complete for f in figures),
        FILLED: any(f.filled for f in figures),
    }
    return [f"{sign.strip()} {meaning}" for sign, meaning in MEANINGS.items() if used[sign]]
