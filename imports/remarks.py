"""All that the reader has to say about a file: faults, notes and questions."""

from collections.abc import Iterable, Mapping, Sequence

import msgspec

from imports.answers import Answers
from inventory.searching import fold


class SheetFault(msgspec.Struct, frozen=True, kw_only=True):
    row: int | None = None  # As a spreadsheet numbers it.
    column: str = ""  # The file's own heading, or the name of a column that it lacks.
    letter: str = ""
    message: str
    topic: str = ""  # Set where the answer to a question would mend it.

    @property
    def place(self) -> str:
        column = f"{self.letter} ({self.column})" if self.letter and self.column else ""
        column = column or self.letter or self.column
        parts = (self.row and f"row {self.row}", column and f"column {column}")
        return ", ".join(part for part in parts if part)

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class Question(msgspec.Struct, frozen=True, kw_only=True):
    topic: str
    text: str | None = None  # The heading or value. With None, `topic` is a field of Answers.
    prompt: str
    hint: str = ""
    choices: dict[str, str] = {}  # Empty for a name, a year, any column or any source.
    answer: str = ""  # Blank while it is open.
    assumed: bool = False  # The answer is the reader's guess, which deserves a look.


class Unanswered(ValueError):
    def __init__(self, topic: str, message: str) -> None:
        super().__init__(message)
        self.topic = topic


class Unreadable(Exception):
    def __init__(self, faults: Sequence[SheetFault], notes: Sequence[str] = ()) -> None:
        super().__init__("\n".join(map(str, faults[:20])))
        self.faults, self.notes = faults, notes

    @classmethod
    def because(cls, message: str, row: int | None = None) -> "Unreadable":
        return cls([SheetFault(row=row, message=message)])


class Remarks:
    """Gathers them, so that one reading reports everything."""

    def __init__(self, answers: Answers, *, imported_before: bool = False) -> None:
        self.answers, self.imported_before = answers, imported_before
        self.letters: dict[str, tuple[str, str]] = {}  # By column: its heading and its letter.
        self._faults: dict[SheetFault, None] = {}
        self._notes: dict[str, None] = {}
        self._questions: dict[tuple[str, str | None], Question] = {}

    @property
    def faults(self) -> list[SheetFault]:
        return sorted(self._faults, key=lambda f: (f.row or 0, len(f.letter), f.letter))

    @property
    def notes(self) -> list[str]:
        return list(self._notes)

    @property
    def questions(self) -> list[Question]:
        return list(self._questions.values())

    def add(self, faults: Iterable[SheetFault]) -> None:
        self._faults |= dict.fromkeys(faults)

    def fault(self, row: int | None, column: str, problem: str | ValueError) -> None:
        heading, letter = self.letters.get(column, (column, ""))
        topic = problem.topic if isinstance(problem, Unanswered) else ""
        self.add(
            [SheetFault(row=row, column=heading, letter=letter, message=str(problem), topic=topic)]
        )

    def note(self, text: str) -> None:
        self._notes[text] = None

    def skipped(self, rows: Sequence[int], why: str) -> None:
        if rows:
            self.note(f"Left out {row_list(rows)}: {why}.")

    def stop_at_faults(self) -> None:
        if self._faults:
            raise Unreadable(self.faults, self.notes)

    def ask(
        self,
        topic: str,
        text: str | None,
        prompt: str,
        choices: Mapping[str, str] | None = None,
        *,
        problem: str = "",
        default: str = "",
        sure: bool = False,
    ) -> str:
        """The user's answer, or else the default. With neither, raises `problem` as Unanswered."""
        given = self.answers.to(topic, text)
        if given and choices:
            matches = (
                key for key, label in choices.items() if fold(given) in map(fold, (key, label))
            )
            if not (match := next(matches, "")) and (text is None or not default):
                problem, default = f"“{given[:80]}” is not one of {', '.join(choices)}.", ""
            given = match
        self._questions[topic, text and fold(text)] = Question(
            topic=topic,
            text=text,
            prompt=prompt,
            hint=problem,
            choices=dict(choices or {}),
            answer=given or default,
            assumed=bool(default) and not (given or sure),
        )
        if not (given or default):
            raise Unanswered(topic, problem)
        return given or default


def row_list(rows: Sequence[int], most: int = 12) -> str:
    """“row 4”, or “9 rows (2–8, 11, 40)”."""
    if len(rows) == 1:
        return f"row {rows[0]}"
    runs: list[list[int]] = []
    for row in sorted(rows):
        if runs and row <= runs[-1][1] + 1:
            runs[-1][1] = row
        else:
            runs.append([row, row])
    spans = [f"{first}–{last}" if last > first else str(first) for first, last in runs[:most]]
    return f"{len(rows):,} rows ({', '.join(spans)}{' and more' if len(runs) > most else ''})"
