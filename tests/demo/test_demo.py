from decimal import Decimal

import pytest
from django.core.management import CommandError

from accounts.models import User
from dustbook.demo import install_demo
from inventory.loading import load_report
from inventory.models import Facility, Inventory
from reports.epa.readiness import Format, needs_of
from tests.cast import PASSWORD, make_user


def latest(name):
    return load_report(Inventory.objects.filter(facility__name=name).first())


def test_the_demo_shows_what_the_readme_promises(db):
    install_demo()
    password = install_demo()

    assert Facility.objects.count() == 6
    assert all(user.check_password(password) for user in User.objects.all())
    ours = Inventory.objects.of(User.objects.get(username="preparer")).exclude(
        facility__agency=None
    )
    assert set(ours.values_list("status", flat=True)) == {
        "draft",
        "submitted",
        "returned",
        "accepted",
    }

    example = latest("Example Country Elevator")
    assert example.result.totals["PM10-FIL"].tons == Decimal("3.782")
    assert example.findings == ()
    assert [needs_of(example, format) for format in Format] == [[], []]

    permitted = latest("Fictional Prairie Elevator")
    assert permitted.result.totals["NOX"].tons == Decimal("0.6")  # 12 MMCF at 100 lb
    assert permitted.outlook.potential.totals["PM10-FIL"].complete
    assert [(use.limit.period, use.state) for use in permitted.outlook.limits] == [
        ("rolling", "near")
    ]

    quarry = {line.source for line in latest("Example Limestone Quarry").result.lines}
    assert {"road.unpaved", "pile.drop"} <= quarry
    assert latest("Sample Grain Store").result.units == "metric"


def test_the_demo_never_takes_over_a_real_account(db):
    user = make_user("reviewer")

    with pytest.raises(CommandError, match="reviewer"):
        install_demo()

    user.refresh_from_db()
    assert user.check_password(PASSWORD)
