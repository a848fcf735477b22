from pathlib import Path

import pytest
from msgspec.structs import replace

from factors.activity import Fill
from imports.reader import read_sheet

CASES = Path(__file__).parents[1] / "cases"
SHEETS = sorted(set(CASES.glob("*.csv")) - {CASES / "expected.csv"})


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda path: path.stem)
def test_leaving_out_the_working_changes_nothing_else(sheet):
    for read in read_sheet(sheet.read_bytes(), sheet.name).inputs:
        inputs = replace(read, fill=Fill.ESTIMATE)
        whole = inputs.calculate()
        bare = tuple(replace(line, working=()) for line in whole.lines)
        assert inputs.calculate(working=False) == replace(whole, lines=bare)
