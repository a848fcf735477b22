"""The one reader: from a file to what it states, or to all its faults.

grids/ opens the file, reading/ makes sense of its rows, and merging/ lays them over a year.
"""

from collections.abc import Iterator
from pathlib import PurePath

import msgspec

from factors.units import System
from imports.answers import Answers
from imports.merging.roster import Roster
from imports.merging.sites import stated_site
from imports.merging.years import Merged, merge_year
from imports.reading.activity_rows import read_activity_rows
from imports.reading.mapping import map_columns
from imports.reading.repeats import drop_repeats
from imports.reading.table import open_table
from imports.reading.ticket_rows import read_ticket_rows
from imports.reading.trimming import trim
from imports.remarks import Remarks, Unanswered, Unreadable
from imports.statements import Statement
from inventory.inputs import Inputs, Site


class Reading(msgspec.Struct, frozen=True):
    inputs: list[Inputs]  # Facilities in the file's order, and each one's years in theirs.
    notes: list[str]  # What was left out or assumed.


def read_sheet(content: bytes, name: str = "", answers: Answers | None = None) -> Reading:
    """A file on its own, with no database. Raises Unreadable."""
    remarks = Remarks(answers or Answers())
    inputs = []
    for merged in merge_alone(read_statement(content, remarks), name, remarks):
        merged.report_faults(merged.inputs.calculate(), remarks, missing=True)
        inputs.append(merged.inputs)
    remarks.stop_at_faults()
    return Reading(inputs, remarks.notes)


def read_statement(content: bytes, remarks: Remarks) -> Statement:
    """Raises Unreadable where it cannot go on. Other faults are left in `remarks`."""
    try:
        table = open_table(content, remarks)
        tickets = map_columns(table)
        trim(table, tickets)
        if not tickets:
            drop_repeats(table)
        if table.rows:
            return read_ticket_rows(table) if tickets else read_activity_rows(table)
        remarks.fault(table.heading_row, "", "There are no rows to read below the headings.")
    except Unanswered as problem:
        remarks.fault(None, "", problem)
    except Unreadable as refusal:
        remarks.add(refusal.faults)
    raise Unreadable(remarks.faults, remarks.notes)


def merge_alone(statement: Statement, name: str, remarks: Remarks) -> Iterator[Merged]:
    """Each year from its own rows. A facility that has no name takes the file's."""
    units = System.METRIC if remarks.answers.units == System.METRIC else System.US
    for facility in statement.facilities:
        site = Site(name=facility.name or PurePath(name).stem or "Facility", units=units)
        site, roster = stated_site(facility, site, remarks), Roster()
        for year in sorted(facility.years, key=lambda year: year or 0):
            yield merge_year(facility.years[year], Inputs(site=site, year=year), roster, remarks)
