"""The published factors, read from `fixtures/`. No database is needed."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

import msgspec

from factors.faults import Refused
from factors.pollutants import CONDENSABLE, LABELS, PM, PM10, PM25
from factors.result import Origin, Rate
from factors.stages import GRAIN_INDUSTRIES, INDUSTRIES, STAGES

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries the fixtures inside this package; a checkout has them beside it.
FIXTURE_DIR = (_PACKAGE if (_PACKAGE / "fixtures").is_dir() else _PACKAGE.parent) / "fixtures"
FIXTURES = tuple(FIXTURE_DIR / f"{name}.json" for name in ("editions", "factors", "equations"))

_COLUMNS = {PM: "pm", PM10: "pm10", PM25: "pm25", CONDENSABLE: "condensable"}
_PM10_RULE = re.compile(r"pm10=([\d.]+)\*pm")


class Edition(msgspec.Struct, frozen=True):
    key: str
    name: str
    citation: str
    rank: int  # Higher is newer.
    superseded: bool


class Source(msgspec.Struct, frozen=True, kw_only=True):
    """A row of a factor table, or an equation, with cross-references followed."""

    key: str
    name: str
    method: str = "table"
    edition: Edition | None = None  # None for an equation outside the tables.
    scc: str = ""
    stage: str
    vented: bool = False  # It exhausts at a stack or vent even with no collector.
    built_in_control: str = ""
    basis: str = "throughput"
    rates: dict[str, Rate] = {}
    constants: dict[str, Any] = {}
    reference: str
    citation: str
    note: str = ""
    see: str = ""  # The elevator source whose factors this one uses.
    upper_limit: str = ""

    @property
    def industry(self) -> str:
        return self.key.partition(".")[0]

    @property
    def industry_name(self) -> str:
        return INDUSTRIES[self.industry]

    @property
    def is_grain(self) -> bool:
        return self.industry in GRAIN_INDUSTRIES

    @property
    def edition_key(self) -> str:
        return self.edition.key if self.edition else ""

    @property
    def superseded(self) -> bool:
        return bool(self.edition and self.edition.superseded)

    @property
    def whole_plant(self) -> bool:
        return self.key.endswith(".whole-plant")

    @property
    def derivable(self) -> bool:
        return "elevator.handling" in (self.key, self.see)


class Catalogue:
    def __init__(self, records: list[dict[str, Any]]) -> None:
        def rows(model: str) -> list[dict[str, Any]]:
            return [{"pk": r["pk"], **r["fields"]} for r in records if r["model"] == model]

        self.editions = {
            row["pk"]: Edition(row.pop("pk"), **row) for row in rows("factors.edition")
        }
        factors = rows("factors.factor")
        own = [self._factor(row) for row in factors if not row["rule"].startswith("see ")]
        own += [self._equation(row) for row in rows("factors.equation")]
        # A key such as wheat.receiving stands for variants, of which the user must pick one.
        self._variants: dict[str, list[str]] = {}
        borrowed = [
            source
            for row in factors
            if row["rule"].startswith("see ")
            for source in self._follow(row, own)
        ]
        self._by_key: dict[str, list[Source]] = {}
        for source in sorted(own + borrowed, key=lambda s: -(s.edition.rank if s.edition else 0)):
            self._by_key.setdefault(source.key, []).append(source)
        industries = list(INDUSTRIES)
        self.newest = sorted(
            (editions[0] for editions in self._by_key.values()),
            key=lambda source: industries.index(source.industry),
        )

    def editions_of(self, key: str) -> list[Source]:
        """Newest first."""
        return self._by_key.get(key, [])

    def get(self, key: str, edition: str = "") -> Source:
        editions = self.editions_of(key)
        if edition and edition not in self.editions:
            known = ", ".join(self.editions)
            raise Refused("edition", f"“{edition[:40]}” is not an edition. Use one of {known}.")
        if key in self._variants and not any(s.edition_key == edition for s in editions):
            variants = ", ".join(self._variants[key])
            raise Refused("source", f"{key} has a factor for each kind. Use one of {variants}.")
        if not editions:
            raise Refused("source", f"“{key[:80]}” is not a source in the catalogue.")
        for source in editions:
            if edition in ("", source.edition_key):
                return source
        listed = ", ".join(s.edition_key for s in editions if s.edition)
        remedy = f"It is in {listed}." if listed else "Leave the edition blank."
        raise Refused("edition", f"{edition} does not list {key}. {remedy}")

    def find(self, text: str, edition: str = "") -> Source:
        """The source that a key, a name or an SCC means, if it means only one."""
        words = " ".join(text.lower().split())
        if words in self._by_key or words in self._variants:
            return self.get(words, edition)
        scc = re.sub(r"[-\s]", "", words)
        matches = [
            source
            for editions in self._by_key.values()
            for source in editions
            if words == source.name.lower() or (scc and scc in _sccs(source))
            if edition in ("", source.edition_key)
        ]
        current = [source for source in matches if not source.superseded]
        if matches and not edition and (not current or words in STAGES):
            # “Shipping” is the whole name of one old row, but whoever types it may mean any.
            alike = [s for s in self.newest if words in s.name.lower() and not s.superseded]
            current = (current or matches) + alike
        keys = list(dict.fromkeys(source.key for source in current or matches))
        if len(keys) > 1:
            raise Refused("source", f"“{text}” can mean {', '.join(keys)}. Use one of those keys.")
        return self.get(keys[0] if keys else text, edition)

    def _factor(self, row: dict[str, Any]) -> Source:
        edition = self.editions[row["edition"]]
        place = "text" if row["table"] == "text" else f"Table {row['table']}"
        control = row["built_in_control"]
        return Source(
            **{name: row[name] for name in ("key", "name", "scc", "stage", "vented", "basis")},
            note=row["note"],
            edition=edition,
            built_in_control="" if control == "none" else control,
            rates=_rates(row),
            reference=f"{edition.name}, {place}",
            citation=edition.citation,
            upper_limit=row["rule"].partition("upper limit ")[2],
        )

    def _equation(self, row: dict[str, Any]) -> Source:
        fields = {name: value for name, value in row.items() if name not in ("pk", "edition")}
        return Source(edition=self.editions.get(row["edition"]), **fields)

    def _follow(self, row: dict[str, Any], sources: list[Source]) -> Iterator[Source]:
        """A mill keeps its SCC and uses the elevator's factor of the same edition."""
        mill = self._factor(row)
        target = row["rule"].removeprefix("see ")
        for source in sources:
            if source.edition != mill.edition:
                continue
            key, name = mill.key, mill.name
            if target.endswith("*") and source.key.startswith(target[:-1]):
                key = f"{key}-{source.key.removeprefix(target[:-1])}"
                name = f"{name}, {source.name.partition(', ')[2]}"
                if not mill.superseded:
                    self._variants.setdefault(mill.key, []).append(key)
            elif source.key != target:
                continue
            reference = f"{source.reference}, by way of Table {row['table']}"
            yield msgspec.structs.replace(
                source, key=key, name=name, scc=mill.scc, see=source.key, reference=reference
            )


def _sccs(source: Source) -> list[str]:
    if source.industry == "model":
        return []  # It borrows the hopper truck's code, which goes on meaning AP-42's factor.
    return [source.scc, *re.findall(r"also SCC (\d+)", source.note)]


def _rates(row: dict[str, Any]) -> dict[str, Rate]:
    letters = row["ratings"].split("/")
    ratings = dict(zip(_COLUMNS, letters * 4 if len(letters) == 1 else letters, strict=False))
    rates = {
        code: Rate()
        if row[column] == "ND"
        else Rate(Decimal(row[column]), rating=ratings.get(code, ""))
        for code, column in _COLUMNS.items()
        if row[column]
    }
    if rule := _PM10_RULE.fullmatch(row["rule"]):
        share = Decimal(rule[1])
        note = f"{share:.0%} of {LABELS[PM]}, by the table’s footnote"
        rates[PM10] = Rate(Decimal(row["pm"]) * share, Origin.DERIVED, note=note)
    return {code: rates[code] for code in _COLUMNS if code in rates}


@cache
def catalogue() -> Catalogue:
    return Catalogue([row for path in FIXTURES for row in msgspec.json.decode(path.read_bytes())])
