"""What makes a permit's terms unusable. Fields are `amount`, `unit` and `commodity`."""

from factors.activity import Throughput
from factors.amounts import weigh
from factors.faults import Fault
from factors.units import MASS, choices
from inventory.inputs import Inputs
from inventory.permits.limits import trial
from inventory.permits.terms import THROUGHPUT, Limit

EMISSION_UNITS = ("ton", "tonne", "lb", "kg")


def limit_faults(limit: Limit, inputs: Inputs) -> list[Fault]:
    if limit.amount <= 0:
        return [Fault("amount", "A limit must be above zero.")]
    if limit.measure != THROUGHPUT:
        wrong = limit.unit not in EMISSION_UNITS
        return [Fault("unit", f"Give emissions in {choices(EMISSION_UNITS)}.")] if wrong else []
    if not limit.operation:
        return weight_faults(limit.throughput)
    if limit.unit == "bu" and (faults := weight_faults(limit.throughput)):
        return faults
    line = trial(inputs, inputs.activity(limit.operation), limit.throughput)
    return [Fault("unit", fault.message) for fault in line.faults if fault.throughput is not None]


def weight_faults(throughput: Throughput) -> list[Fault]:
    if throughput.unit not in MASS:
        return [Fault("unit", f"Give a weight, in {choices(MASS)}.")]
    if weigh(throughput) is None:
        return [Fault("commodity", "Bushels need a commodity whose bushel weight is listed.")]
    return []
