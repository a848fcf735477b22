from inventory.models.facility import Facility, Operation, ReleasePoint, SavedFactor
from inventory.models.history import Event
from inventory.models.permits import AgencyThreshold, PermitLimit
from inventory.models.totals import OperationTotals, Totals
from inventory.models.year import (
    ControlDevice,
    ControlStep,
    Entry,
    Explanation,
    Inventory,
    Status,
    Throughput,
)

__all__ = [
    "AgencyThreshold",
    "ControlDevice",
    "ControlStep",
    "Entry",
    "Event",
    "Explanation",
    "Facility",
    "Inventory",
    "Operation",
    "OperationTotals",
    "PermitLimit",
    "ReleasePoint",
    "SavedFactor",
    "Status",
    "Throughput",
    "Totals",
]
