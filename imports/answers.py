"""What the user says about a file where the file itself leaves doubt."""

from collections.abc import Mapping

import msgspec

from inventory.searching import fold

COLUMN = "column"
ANY = "any"  # A topic of `values` that answers for every topic.
IGNORE = "ignore"  # In place of a column.
SKIP = "skip"  # In place of a value: leave out the rows that have it.
NEW = "new"  # In place of a stored facility or operation.


class Answers(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    sheet: str = ""
    encoding: str = ""
    decimal_mark: str = ""  # point or comma
    date_order: str = ""  # mdy or dmy
    unit: str = ""  # Of amounts that name none.
    facility: str = ""  # Of rows that name none.
    year: int | None = None  # Likewise; and the year whose tickets count.
    units: str = ""  # us or metric, for a facility that is not stored.
    columns: dict[str, str] = {}  # A heading, and the column that it is.
    values: dict[str, dict[str, str]] = {}  # By topic: a cell's text, and what it means.

    def to(self, topic: str, text: str | None = None) -> str:
        """The answer about a text, or with none about the whole file. Blank if there is none."""
        if text is None:
            return str(getattr(self, topic) or "")
        if topic == COLUMN:
            return _meaning(self.columns, text)
        return _meaning(self.values.get(topic, {}), text) or _meaning(
            self.values.get(ANY, {}), text
        )

    def adding(self, topic: str, text: str | None, answer: str) -> "Answers":
        replace = msgspec.structs.replace
        if text is None:
            return replace(self, **{topic: int(answer) if topic == "year" else answer})
        if topic == COLUMN:
            return replace(self, columns=_with(self.columns, text, answer))
        meanings = _with(self.values.get(topic, {}), text, answer)
        return replace(self, values=self.values | {topic: meanings})

    def over(self, earlier: "Answers") -> "Answers":
        """These answers, and the earlier ones where these say nothing."""
        fields = msgspec.structs.asdict(self)
        given = {name: v for name, v in fields.items() if v and not isinstance(v, dict)}
        merged = msgspec.structs.replace(earlier, **given)
        for topic, text, answer in self.mappings():
            merged = merged.adding(topic, text, answer)
        return merged

    def mappings(self) -> list[tuple[str, str, str]]:
        topics = {**self.values, COLUMN: self.columns}
        return [(topic, *pair) for topic, meanings in topics.items() for pair in meanings.items()]


def _meaning(meanings: Mapping[str, str], text: str) -> str:
    folded = fold(text)
    return meanings.get(folded) or next((m for t, m in meanings.items() if fold(t) == folded), "")


def _with(meanings: Mapping[str, str], text: str, answer: str) -> dict[str, str]:
    folded = fold(text)
    return {t: m for t, m in meanings.items() if fold(t) != folded} | {folded: answer}
