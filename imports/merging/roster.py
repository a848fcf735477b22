"""A facility's lasting operations, and which of them a row means."""

import uuid
from collections.abc import Iterable, Sequence

import msgspec

from factors.activity import Activity
from factors.catalogue import catalogue
from imports.answers import NEW
from imports.remarks import Remarks
from imports.statements import StatedOperation
from inventory.actions.operations import free_code
from inventory.searching import fold


class Member(msgspec.Struct, frozen=True):
    id: str
    code: str
    name: str


class Roster:
    """With `stored`, new operations get the UUID and the ID that the database needs."""

    def __init__(self, members: Iterable[Member] = (), *, stored: bool = False) -> None:
        self.stored = stored
        self.added: list[Member] = []
        self.reserved: set[str] = set()  # IDs that later rows will ask for.
        self._by_name = {fold(member.name): member for member in members}
        self._by_code = {fold(m.code): m for m in self._by_name.values()}

    def named(self, text: str) -> Member | None:
        """`operation` holds a name or an ID."""
        return self._by_name.get(fold(text)) or self._by_code.get(fold(text))

    def find(
        self, stated: StatedOperation, present: Sequence[Activity], remarks: Remarks
    ) -> Member | None:
        if not (stated.name or stated.code):
            return self._of_source(stated.source, present)
        member = self.named(stated.name) if stated.name else None
        by_code = self._by_code.get(fold(stated.code)) if stated.code else None
        if member and stated.code and member is not by_code and self.stored:
            remarks.note(f"{member.name} keeps its ID {member.code}; the file says {stated.code}.")
        if member or not by_code:
            return member
        # IDs such as EU01 are given out freely, so one alone does not make a dryer of a pit.
        source = next((a.source for a in present if a.operation == by_code.id), None)
        if not stated.name:
            return by_code
        if source and stated.source in ("", source):
            remarks.note(
                f"{stated.code} keeps its name {by_code.name}; the file says {stated.name}."
            )
            return by_code
        if self.stored or present:
            raise ValueError(
                f"{stated.code} is the ID of {by_code.name}. Give {stated.name} an ID of its own."
            )
        return None

    def namesake(
        self, stated: StatedOperation, spare: Sequence[Activity], facility: str, remarks: Remarks
    ) -> Member | None:
        """A stored operation that the file calls otherwise would be counted twice."""
        alike = [a.name for a in spare if stated.source in ("", a.source)]
        if not (alike and stated.name):
            return None
        answer = remarks.ask(
            "operation",
            f"{facility}: {stated.name}",
            f"Which operation of {facility} is “{stated.name}”?",
            {NEW: "A new one", **{name: name for name in alike}},
            default=NEW if stated.source else "",
            problem=f"{facility} has no operation “{stated.name}”.",
        )
        if answer == NEW and stated.source:
            remarks.note(
                f"{facility}: {stated.name} is added beside {', '.join(alike)}, of the same "
                "source. If they are one operation, say so, or it counts twice."
            )
        return None if answer == NEW else self.named(answer)

    def add(self, stated: StatedOperation) -> Member:
        name = stated.name or stated.code or catalogue().editions_of(stated.source)[0].name
        if not (stated.name or stated.code) and fold(name) in self._by_name:
            name = f"{name} ({stated.source})"
        member = Member(name, stated.code, name)
        if self.stored:
            code = stated.code or free_code([*self._by_code, *self.reserved])
            member = Member(str(uuid.uuid4()), code, name)
        self._by_name[fold(name)] = member
        if member.code:
            self._by_code[fold(member.code)] = member
        self.added.append(member)
        return member

    def _of_source(self, source: str, present: Sequence[Activity]) -> Member | None:
        alike = [activity.name for activity in present if activity.source == source]
        if len(alike) > 1:
            raise ValueError(f"Name the operation: {' and '.join(alike)} have this source.")
        name = catalogue().editions_of(source)[0].name
        if alike or any(fold(activity.name) == fold(name) for activity in present):
            return self.named(alike[0] if alike else f"{name} ({source})")
        return self.named(name)
