"""Whatever is typed wherever, the reader gives inputs or faults, and never fails."""

import csv
import io
import random
from contextlib import suppress
from itertools import count, islice

import pytest

from imports import actions
from imports.reading.columns import COLUMNS
from imports.remarks import Unreadable
from inventory.loading import load_inputs
from inventory.models import Inventory
from tests.imports.sheets import DRYER, FILES, read

SHEET = (FILES / "everything.csv").read_text()
TICKETS = "ticket,date,commodity,net (lb),in/out,vehicle\n1,2025-01-14,corn,9,in,hopper\n" + (
    "2,3/25/2025,oats,8,out,rail\n"
)
CELLS = (
    *("", " ", "0", "-1", "1e12", "1e-12", "100", "101", "1,5", "1.250", "5%", "4 kg", "²", "٣"),
    *("none", "n/a", "auto", "idle", "yes", "Total", "#N/A", "=1", "'=", "x" * 300, "2024", "13"),
    *("1/2/25", "Jan", "bu", "h", "t", "Pit", "P1", "North filter", "30200528", "truck", DRYER),
    *("own.factor", "wheat.receiving", "mri-legacy", "fuel.propane", "PM-10", "after", "barge"),
)


def changed(sample, seed):
    chance = random.Random(seed)
    rows = list(csv.reader(io.StringIO(sample)))
    for _ in range(chance.randint(1, 3)):
        row = chance.randrange(len(rows))
        rows[row][chance.randrange(len(rows[row]))] = chance.choice(CELLS if row else list(COLUMNS))
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    return file.getvalue()


@pytest.mark.parametrize("sample", [SHEET, TICKETS], ids=["sheet", "tickets"])
def test_a_file_is_read_with_no_fault_left_in_it_or_refused(sample):
    outcomes = set()
    for seed in range(300):
        try:
            years = read(changed(sample, seed)).inputs
        except Unreadable as refusal:
            outcomes.add("refused")
            assert refusal.faults
        else:
            outcomes.add("read")
            assert not any(line.faults for year in years for line in year.calculate().lines)
    assert outcomes == {"read", "refused"}


def readable_sheets():
    for seed in count():
        with suppress(Unreadable):
            read(content := changed(SHEET, seed))
            yield content.encode()


def test_after_one_import_over_another_the_stored_totals_follow_the_inputs(preparer, organization):
    for content in islice(readable_sheets(), 15):
        upload = actions.start_import(
            user=preparer, organization=organization, name="a", content=content
        )
        if upload.state == "ready":
            actions.confirm_import(user=preparer, upload=upload)
        for inventory in Inventory.objects.all():
            tons = load_inputs(inventory).calculate().totals["PM-FIL"].tons
            assert inventory.totals.get().pm_fil == pytest.approx(tons)
    assert organization.imports.filter(state="done").count() > 1
