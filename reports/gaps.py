"""What each operation lacks or has filled, in words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from factors.pollutants import LABELS
from factors.result import Line, Origin

NO_DATA = "ND"  # As AP-42 prints it.


def gap_notes(line: Line) -> Iterator[str]:
    if line.faults:
        yield f"Not calculated. {' '.join(fault.message for fault in line.faults)}"
        return
    if line.amount.value is None:
        yield "No amount has been entered."
    elif not line.amount.complete:
        yield "The amount is incomplete."
    if line.amount.value == 0:
        return
    if lacking := [code for code, rate in line.rates.items() if rate.value is None]:
        yield f"No factor (ND) for {listed(LABELS[code] for code in lacking)}."
    fills = defaultdict(list)
    for code, rate in line.rates.items():
        if rate.origin is Origin.FILLED:
            fills[rate.note].append(LABELS[code])
    for note, labels in fills.items():
        yield f"{listed(labels)} filled ({note})."


def listed(words: Iterable[str]) -> str:
    *rest, last = words
    return f"{', '.join(rest)} and {last}" if rest else last
