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


class Layout(msgspec.Struct, frozen=True):
    row: int  # Pixels, as is `middle`: where a row's bars and figures are centred.
    middle: int
    label_baseline: int
    label_room: int
    start: float  # Percent of the width, as is `span`.
    span: float
    font_size: int
    least_pitch: int  # From one column of figures to the next.


STACKED = Layout(
    row=46,
    middle=31,
    label_baseline=17,
    label_room=44,
    start=0,
    span=42,
    font_size=12,
    least_pitch=52,
)
WIDE = Layout(
    row=23,
    middle=12,
    label_baseline=16,
    label_room=32,
    start=29,
    span=38,
    font_size=11,
    least_pitch=68,
)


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


def draw(rows: Sequence[Row], units: System, title: str, layout: Layout) -> dict[str, Any]:
    """The context of charts/bars.svg."""
    cells = [[figures.get(code, Total()) for code in FILTERABLE] for _, figures in rows]
    texts = [[marked_mass(cell, units) for cell in row] for row in cells]
    longest = max(width(text) for row in texts for text in row)
    pitch = max(layout.least_pitch, int(longest * LETTER * layout.font_size) + 4)
    scale = max((_extent(figures) for _, figures in rows), default=Decimal(0))
    offsets = [pitch * place for place in (-2, -1, 0)]
    drawn = [
        {
            "y": HEAD + layout.row * index,
            "name": label,
            "label": shorten(str(label), layout.label_room),
            "bars": _bars(cells[index], scale, layout),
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


def _bars(cells: list[Figure | Total], scale: Decimal, layout: Layout) -> list[dict[str, Any]]:
    return [
        {
            "width": round(max(float(cell.tons / scale) * layout.span, SLIVER), 2),
            "y": layout.middle - height // 2,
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
