"""What an import would do, in words. It is stored as JSON, so a new field needs a default."""

from enum import StrEnum

import msgspec

from factors.summary import Total
from factors.units import System
from imports.remarks import Question, SheetFault
from inventory.differences import Difference

# A preview counts everything, and shows so many.
SHOWN_FAULTS = 1000
SHOWN_INVENTORIES = 200
SHOWN_QUESTIONS = 300
SHOWN_NOTES = 200


class Outcome(StrEnum):
    ADDED = "added"  # A new operation, or amounts where there were none.
    REPLACED = "replaced"  # Stored amounts or settings give way.
    UNCHANGED = "unchanged"
    SKIPPED = "skipped"  # Its amount is blank, so what is stored stays.


class OperationPreview(msgspec.Struct, frozen=True, kw_only=True):
    name: str
    source: str  # Its name.
    outcome: Outcome
    new: bool
    before: str  # The year's amount; blank if it had none.
    after: str
    changes: list[Difference] = []  # Of settings.


class InventoryPreview(msgspec.Struct, frozen=True, kw_only=True):
    id: str  # Blank for a new year until it is imported.
    facility: str
    year: int
    units: System
    new_facility: str = ""  # What kind it will be.
    new_year: bool = False
    copied_from: int | None = None  # The year whose operations a new one starts with.
    operations: list[OperationPreview] = []  # Those that the file names.
    untouched: list[str] = []
    changes: list[Difference] = []  # All but those of `operations`.
    before: dict[str, Total] = {}
    after: dict[str, Total] = {}


class Preview(msgspec.Struct, kw_only=True):
    tickets: bool = False
    rows: int = 0
    stale: bool = False  # It was made again, as somebody changed what the last one started from.
    faults: list[SheetFault] = []
    fault_count: int = 0
    questions: list[Question] = []
    notes: list[str] = []
    inventories: list[InventoryPreview] = []
    inventory_count: int = 0
    new_facilities: int = 0
    counts: dict[Outcome, int] = {}  # Of operations.
    changes_anything: bool = False
