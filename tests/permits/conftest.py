from decimal import Decimal

import pytest

from factors.activity import Activity, Throughput
from factors.summary import summarize
from inventory.compiling import compile_report
from inventory.inputs import Inputs, Site
from inventory.permits.terms import Permit


@pytest.fixture
def op():
    """An operation; `tons` is the year's amount, or a dict of amounts by month."""

    def build(name, source, tons=None, hourly=None, unit="ton", **fields):
        months = tons if isinstance(tons, dict) else {None: tons} if tons is not None else {}
        amounts = tuple(Throughput(Decimal(t), unit, month=m) for m, t in months.items())
        capacity = Throughput(Decimal(hourly), unit) if hourly else None
        return Activity(
            operation=name,
            name=name,
            source=source,
            throughputs=amounts,
            capacity=capacity,
            **fields,
        )

    return build


@pytest.fixture
def report_of():
    """`past` is each earlier year's operations, latest first."""

    def build(*activities, site=None, past=(), thresholds=(), **permit):
        site = Site(name="Example", **{"kind": "country-elevator", "country": "US"} | (site or {}))
        summaries = [
            summarize(2024 - n, Inputs(site=site, year=None, activities=tuple(year)).calculate())
            for n, year in enumerate(past)
        ]
        inputs = Inputs(site=site, year=2025, activities=activities, permit=Permit(**permit))
        return compile_report(inputs, summaries, thresholds=thresholds)

    return build
