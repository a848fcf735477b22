"""What is stored of the facilities that a file names, fetched for many at once."""

import hashlib
import uuid
from collections import defaultdict
from collections.abc import Collection, Sequence

import msgspec
from msgspec.structs import replace

from factors.activity import Device
from imports.merging.roster import Member
from inventory.inputs import Inputs
from inventory.loading import as_device, load_many
from inventory.models import ControlDevice, Entry, Facility, Inventory, Operation


class StoredYear(msgspec.Struct):
    inventory: Inventory
    inputs: Inputs
    devices: list[Device]  # Also those that serve no operation.
    entries: dict[str, Entry]  # By operation.

    def carried_to(self, year: int) -> Inputs:
        """As `start_year` would begin that year: these operations, without their amounts."""
        later = year > self.inventory.year
        activities = tuple(
            replace(activity, throughputs=(), idle=False, note="")
            for activity in self.inputs.activities
            if not (later and self.entries[activity.operation].retired)
        )
        carried = {"", *(activity.operation for activity in activities)}
        limits = tuple(limit for limit in self.inputs.permit.limits if limit.operation in carried)
        peak = self.inputs.permit.peak_receipts if year == self.inventory.year + 1 else None
        permit = replace(self.inputs.permit, peak_receipts=peak, limits=limits)
        return replace(self.inputs, year=year, activities=activities, permit=permit)


class StoredFacility(msgspec.Struct):
    members: list[Member] = []
    # By each year that the file names: that year, or else the one it would start from.
    years: dict[int, StoredYear] = {}

    def fingerprint(self) -> bytes:
        years = [(s.inventory.status, s.inputs, s.devices) for s in self.years.values()]
        retired = [[e.retired for e in s.entries.values()] for s in self.years.values()]
        state = msgspec.json.encode([self.members, years, retired], order="deterministic")
        return hashlib.sha256(state).digest()


def load_stored(
    wanted: Sequence[tuple[Facility, Collection[int]]],
) -> dict[uuid.UUID, StoredFacility]:
    stored: dict[uuid.UUID, StoredFacility] = defaultdict(StoredFacility)
    ids = [facility.pk for facility, _ in wanted]
    operations = Operation.objects.filter(facility__in=ids).order_by("pk")
    for facility_id, pk, code, name in operations.values_list("facility", "pk", "code", "name"):
        stored[facility_id].members.append(Member(str(pk), code, name))
    inventories = defaultdict(list)
    for inventory in Inventory.objects.filter(facility__in=ids):  # Latest first.
        inventories[inventory.facility_id].append(inventory)
    nearest = {}
    for facility, years in wanted:
        for year in years if (own := inventories[facility.pk]) else ():
            inventory = next((i for i in own if i.year <= year), own[-1])
            inventory.facility = facility
            nearest[facility.pk, year] = inventory
    needed = list(dict.fromkeys(nearest.values()))
    loaded = {
        i.pk: StoredYear(i, inputs, [], {})
        for i, inputs in zip(needed, load_many(needed), strict=True)
    }
    for device in ControlDevice.objects.filter(inventory__in=needed):
        loaded[device.inventory_id].devices.append(as_device(device))
    for entry in Entry.objects.filter(inventory__in=needed):
        loaded[entry.inventory_id].entries[str(entry.operation_id)] = entry
    for (facility_id, year), inventory in nearest.items():
        stored[facility_id].years[year] = loaded[inventory.pk]
    return stored
