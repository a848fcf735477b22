"""From a file to reports, with no database."""

from collections.abc import Iterator

from msgspec.structs import replace

from factors.activity import Activity
from factors.catalogue import catalogue
from factors.methods import METHODS
from factors.parameters import Quantity
from factors.summary import Summary, summarize
from factors.units import System
from imports.reader import merge_alone, read_statement
from imports.remarks import Remarks
from inventory.compiling import compile_report
from inventory.inputs import Inputs
from inventory.report import Report
from inventory.summaries import PAST_YEARS


def calculate_file(
    content: bytes,
    name: str,
    remarks: Remarks,
    units: System | None = None,
    *,
    working: bool = True,
) -> Iterator[Report]:
    """One report at a time, so that thousands fit in memory. Raises Unreadable, at the latest
    after the last: use none of them before then."""
    facility, earlier = "", list[Summary]()
    for merged in merge_alone(read_statement(content, remarks), name, remarks):
        inputs = merged.inputs
        if inputs.site.name != facility:
            facility, earlier = inputs.site.name, []
        past = [s for s in earlier if inputs.year and s.year >= inputs.year - PAST_YEARS]
        report = compile_report(inputs, past, working=working)
        merged.report_faults(report.result, remarks, missing=True)
        if inputs.year:
            earlier.insert(0, summarize(inputs.year, report.result))
        if any(line.faults for line in report.result.lines):
            continue
        same = units in (None, inputs.site.units)
        yield report if same or not units else compile_report(_shown_in(inputs, units), past)
    remarks.stop_at_faults()


def _shown_in(inputs: Inputs, units: System) -> Inputs:
    activities = tuple(_spelt_out(activity, inputs.site.units) for activity in inputs.activities)
    return replace(inputs, site=replace(inputs.site, units=units), activities=activities)


def _spelt_out(activity: Activity, system: System) -> Activity:
    """Parameters are kept as typed, and “350 ton/h” would be ambiguous in the other system."""
    parameters = dict(activity.parameters)
    for parameter in METHODS[catalogue().get(activity.source, activity.edition).method].parameters:
        if isinstance(parameter, Quantity) and parameter.name in parameters:
            parameters[parameter.name] = parameter.spelt_out(parameters[parameter.name], system)
    return replace(activity, parameters=parameters)
