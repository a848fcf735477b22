"""Every row runs and gets right answers. No time is judged here."""

import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.measuring import Wrong, check_tons, compare, p95
from benchmarks.plant import PATTERNS


@pytest.mark.processes
def test_a_tiny_run_prints_every_row(tmp_path):
    command = [sys.executable, "-m", "benchmarks", "--tiny", "--home", tmp_path]
    done = subprocess.run(
        command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=1800
    )
    assert done.returncode == 0, done.stderr
    for row in (
        *("`calc` on 144 monthly rows", "Importing them", "One facility's totals"),
        *("A page of 100 totals", "Saving one throughput", "The review queue", "roll-up by county"),
        *("Ten times the data", "A stored report", "as CERS", "as FF10", "| 0 errors in"),
    ):
        assert row in done.stdout


def test_a_wrong_total_is_no_result():
    # By hand, in lb: 327.6 + 5.9 + 156 + 760 + 550 + 750 + 453.6 + 232 + 88 + 56 + 108 + 6,596.
    check_tons(10_083.1 / 2000, PATTERNS[0].pm10(2021), "PM-10")
    with pytest.raises(Wrong):
        check_tons(10_084 / 2000, PATTERNS[0].pm10(2021), "PM-10")


def test_a_ratio_over_its_target_is_a_miss():
    assert compare("Work", 0.004, 0.002, most=2).verdict == "met"
    assert compare("Work", 0.0041, 0.002, most=2).verdict == "missed"
    assert p95(range(1, 101)) == 95
