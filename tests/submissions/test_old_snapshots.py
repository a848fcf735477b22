"""What was signed must open in every later Dustbook. Never regenerate the file: add another."""

import json
from decimal import Decimal
from pathlib import Path

import pytest
from django.urls import reverse

from inventory.inputs import Inputs
from submissions.snapshots import read_snapshot, write_snapshot

FORMAT_1 = Path(__file__).with_name("snapshot-format-1.json").read_bytes()


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(part, (*path, key))
    else:
        yield path, value


def test_a_snapshot_of_the_first_format_is_read_with_nothing_lost():
    report = read_snapshot(FORMAT_1)
    # AP-42's Example 1, with 4,000 more tons dried at 0.055 lb a ton.
    assert report.result.totals["PM10-FIL"].tons == Decimal("3.892")
    then, now = (json.loads(data)["report"] for data in (FORMAT_1, write_snapshot(report)))
    assert set(leaves(then)) <= set(leaves(now))


def test_a_newer_format_is_refused_and_not_misread():
    with pytest.raises(ValueError, match="newer Dustbook"):
        read_snapshot(FORMAT_1.replace(b'"format":1', b'"format":999'))


def test_a_signed_year_is_shown_without_the_calculator(client_of, viewer, submission, monkeypatch):
    monkeypatch.setattr(Inputs, "calculate", None)
    page = client_of(viewer).get(reverse("record", args=[submission.inventory_id]))
    assert "3.782" in page.text
