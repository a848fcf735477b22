"""Rows of nested bars: PM holds PM-10, which holds PM-2.5. The figures stand beside them."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import msgspec

from factors.pollutants import FILTERABLE, LABELS
from factors.result import Figure, Origin, add
from factors.summary import Total
from factors.units import UNITS, System
from reports.marks import key_to, marked_mass
from reports.text import shorten, width

Figures = Mapping[str, Figure | Total]
Row = tuple[str, Figures]

# The sizes differ in thickness and in lightness, so they can be told apart in grey.
STYLES = (("#a9c6d2", 16), ("#3f87a1", 10), ("#16323f", 4))
HEAD = 46
KEY_LINE = 17
LETTER = 0.6  # Of the font size: the width of a digit.
SLIVER = 0.4  # Percent: the least that shows a figure is not zero.


class Layout(msgspec.Struct, frozen=True, kw_only=True):
    """Heights are pixels from the top of a row."""

    row: int
    middle: int  # Of the bars.
    baseline: int  # Of the figures.
    start: int = 0  # Of the bars, in percent of the width.
    label_room: int = 44
    font_size: int = 12
    least_pitch: int = 54  # From one column of figures to the next.


BESIDE = Layout(row=46, middle=32, baseline=17)  # The figures stand beside a short name,
BELOW = Layout(row=62, middle=32, baseline=55)  # or else below the bars.
PAPER = Layout(
    row=23, middle=12, baseline=16, start=29, label_room=32, font_size=11, least_pitch=68
)
PHONE_WIDTH, PAPER_WIDTH = 300, 660


def largest_first(rows: Sequence[Row]) -> list[Row]:
    return sorted(rows, key=lambda row: -_extent(row[1]))


def fold(rows: Sequence[Row], most: int) -> list[Row]:
    """Keep the largest rows in their order, and add the rest up in a last one."""
    if len(rows) <= most:
        return list(rows)
    ranks = sorted(range(len(rows)), key=lambda index: -_extent(rows[index][1]))
    rest = [rows[index][1] for index in ranks[most - 1 :]]
    others = {code: add(_figure(row.get(code)) for row in rest) for code in FILTERABLE}
    return [*(rows[index] for index in sorted(ranks[: most - 1])), (f"{len(rest)} others", others)]


def draw(rows: Sequence[Row], units: System, title: str, *, on_paper: bool) -> dict[str, Any]:
    """The context of charts/bars.svg."""
    cells = [[figures.get(code, Total()) for code in FILTERABLE] for _, figures in rows]
    texts = [[marked_mass(cell, units) for cell in row] for row in cells]
    layout = PAPER if on_paper else BESIDE
    letter = LETTER * layout.font_size
    longest = max(width(text) for row in texts for text in row)
    pitch = max(layout.least_pitch, int(longest * letter) + 4)
    if not on_paper and any(
        width(str(name)) * letter + 3 * pitch > PHONE_WIDTH for name, _ in rows
    ):
        layout = BELOW
    scale = max((_extent(figures) for _, figures in rows), default=Decimal(0))
    span = 100 - layout.start - (100 * (3 * pitch + 8) // PAPER_WIDTH if on_paper else 0)
    offsets = [pitch * place for place in (-2, -1, 0)]
    drawn = [
        {
            "y": HEAD + layout.row * index,
            "name": label,
            "label": shorten(str(label), layout.label_room),
            "bars": _bars(cells[index], scale, span, layout.middle),
            "figures": [
                {"dx": dx, "text": text, "gap": cell.tons is None}
                for dx, text, cell in zip(offsets, texts[index], cells[index], strict=True)
            ],
        }
        for index, (label, _) in enumerate(rows)
    ]
    bottom = HEAD + layout.row * len(rows)
    key = key_to([cell for row in cells for cell in row])
    unit = UNITS[units.ton].label
    return {
        "title": f"{title}, in {unit}",
        "description": " ".join(
            f"{label}: {', '.join(map('{} {}'.format, map(LABELS.get, FILTERABLE), row))}."
            for (label, _), row in zip(rows, texts, strict=True)
        ),
        "unit": unit.capitalize(),
        "layout": layout,
        "on_paper": on_paper,
        "heads": [
            {
                "dx": dx,
                "label": LABELS[code],
                "colour": colour,
                "height": height,
                "y": 12 - height // 2,
            }
            for dx, code, (colour, height) in zip(offsets, FILTERABLE, STYLES, strict=True)
        ],
        "rows": drawn,
        "key": [(bottom + KEY_LINE * line, text) for line, text in enumerate(key, 1)],
        "height": bottom + KEY_LINE * len(key) + 5,
    }


def _bars(
    cells: list[Figure | Total], scale: Decimal, span: int, middle: int
) -> list[dict[str, Any]]:
    return [
        {
            "width": round(max(float(cell.tons / scale) * span, SLIVER), 2),
            "y": middle - height // 2,
            "height": height,
            "colour": colour,
            "filled": cell.filled,
        }
        for cell, (colour, height) in zip(cells, STYLES, strict=True)
        if cell.tons
    ]


def _extent(figures: Figures) -> Decimal:
    return max(figures.get(code, Total()).tons or Decimal(0) for code in FILTERABLE)


def _figure(cell: Figure | Total | None) -> Figure:
    if cell is None:
        return Figure()
    origins = {Origin.FILLED: Decimal(0)} if cell.filled else {}
    return Figure(cell.tons, cell.complete, origins=origins)
