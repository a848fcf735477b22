"""Years to check, built without a database."""

from decimal import Decimal

from factors.summary import summarize
from inventory.compiling import compile_report
from inventory.inputs import Inputs, Site
from inventory.permits.terms import Permit
from tests.cast import DETAILS, EXAMPLE_1
from tests.factors.builders import op

SHEET = Site(name="Example")


def site(**fields):
    known = {"id": "1", "name": "Example", "agency": "Example Air Agency", "country": "US"}
    return Site(**known | DETAILS | fields)


def example(*added, without=(), times=1):
    """AP-42's Example 1. An added operation replaces the one of its name."""
    operations = {
        name: op(source, tons * Decimal(str(times)), name=name)
        for name, source, tons in EXAMPLE_1
        if name not in without
    }
    return list((operations | {activity.name: activity for activity in added}).values())


def changed(name, amount=None, unit="ton", **fields):
    """One of Example 1's operations, with its own amount unless another is given."""
    source, tons = next((source, tons) for each, source, tons in EXAMPLE_1 if each == name)
    if amount is None and not (fields.get("idle") or fields.get("derived")):
        amount = tons
    return op(source, amount, unit, name=name, **fields)


def year(activities, *, at=None, last=None, limits=(), **details):
    """The report of 2025, with `last` as the operations of 2024."""
    place = at or site(**details)
    past = []
    if last is not None:
        before = Inputs(site=place, year=2024, activities=tuple(last))
        past = [summarize(2024, before.calculate())]
    permit = Permit(limits=tuple(limits))
    inputs = Inputs(site=place, year=2025, activities=tuple(activities), permit=permit)
    return compile_report(inputs, past)


def codes(report):
    return [finding.code for finding in report.findings]


def alarms(report):
    return [finding.code for finding in (*report.errors, *report.warnings)]
