import pytest
from django.core.management import CommandError, call_command
from django.db.models import F

from inventory.models import OperationTotals, Throughput, Totals
from submissions.actions.amending import amend_inventory
from submissions.guards import guards_lifted
from submissions.models import Submission
from tests.cast import entry_named, set_tons

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def faults(capsys):
    def verify():
        with pytest.raises(CommandError, match="Faults: "):
            call_command("verify")
        return capsys.readouterr().out

    return verify


def test_an_amendment_may_differ_from_what_was_filed(preparer, inventory, sign, capsys):
    sign(inventory)
    amend_inventory(user=preparer, inventory=inventory, reason="A ticket was missed.")
    set_tons(preparer, entry_named(inventory, "Dryer"), "12345.6789")
    call_command("verify")
    assert "No faults" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda: Totals.objects.update(pm10_fil=F("pm10_fil") + 1), "PM10-FIL."),
        (lambda: Totals.objects.update(pm_fil_marks=2), "PM-FIL."),
        (lambda: OperationTotals.objects.filter(name="Dryer").update(pm_fil=None), "of Dryer"),
        (lambda: OperationTotals.objects.filter(name="Dryer").delete(), "6 operations"),
        (lambda: Throughput.objects.update(amount=1), "differ from its inputs"),
        (lambda: Totals.objects.all().delete(), "none are stored"),
    ],
)
def test_a_drafts_wrong_total_is_found_and_can_be_mended(inventory, faults, damage, words):
    damage()
    assert words in faults()
    call_command("verify", "--recalculate")


def test_a_filed_total_is_held_to_what_was_signed(inventory, sign, faults):
    sign(inventory)
    Totals.objects.filter(filed=True).update(pm10_fil=1)
    assert faults().startswith("The agency's totals of Example Elevator")


def test_changed_signed_data_is_found(inventory, sign, faults):
    sign(inventory)
    with guards_lifted():
        Submission.objects.update(snapshot=b"{")
    assert "does not match its SHA-256" in faults()
