from collections.abc import Sequence

from factors.result import Result
from factors.summary import Summary, summarize
from inventory.inputs import Inputs
from inventory.permits.limits import limit_use
from inventory.permits.outlook import Outlook
from inventory.permits.potential import potential_to_emit
from inventory.permits.screening import screen, subpart_dd
from inventory.permits.thresholds import Threshold


def assess(
    inputs: Inputs, result: Result, past: Sequence[Summary], added: Sequence[Threshold] = ()
) -> Outlook:
    now = summarize(inputs.year or 0, result)
    last_year = next((summary for summary in past if summary.year == now.year - 1), None)
    potential = potential_to_emit(inputs, result, now, past)
    return Outlook(
        potential=potential,
        screenings=tuple(screen(inputs, now, potential, added)),
        standards=tuple(subpart_dd(inputs)),
        limits=tuple(limit_use(limit, inputs, now, last_year) for limit in inputs.permit.limits),
    )
