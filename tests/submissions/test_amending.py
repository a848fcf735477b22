from django.urls import reverse

from dustbook.verifying import mismatches
from inventory.actions.facilities import change_facility
from inventory.actions.operations import add_operation, remove_operation
from inventory.models import Totals
from submissions.actions.amending import withdraw_amendment
from submissions.actions.files import attach_file
from submissions.actions.reviewing import accept_submission
from submissions.record import report_differences, report_for
from tests.cast import entry_named, set_tons


def test_amending_needs_a_reason_and_a_preparer(client_of, preparer, viewer, inventory, submission):
    url = reverse("amend", args=[inventory.pk])
    assert client_of(viewer).post(url, {"reason": "Because."}).status_code == 403
    assert "Say why it is amended" in client_of(preparer).post(url, {"reason": " "}).text
    assert client_of(preparer).post(url, {"reason": "Because."}).status_code == 302
    assert "is a draft" in client_of(preparer).post(url, {"reason": "Again."}).text
    inventory.refresh_from_db()
    assert (inventory.version, inventory.amendment_reason) == (2, "Because.")


def test_a_facilitys_edits_reach_a_signed_year_only_once_it_is_amended(
    preparer, inventory, submission, amend
):
    change_facility(user=preparer, facility=inventory.facility, name="Renamed")
    assert report_for(preparer, inventory.pk).inputs.site.name == "Example Elevator"
    amend(inventory)
    assert report_for(preparer, inventory.pk).inputs.site.name == "Renamed"
    assert report_for(preparer, inventory.pk, 1).inputs.site.name == "Example Elevator"
    names = dict(Totals.objects.values_list("filed", "facility_name"))
    assert names == {False: "Renamed", True: "Example Elevator"}


def test_the_next_version_shows_just_what_differs(
    client_of, preparer, reviewer, inventory, submission, amend, sign
):
    amend(inventory)
    set_tons(preparer, entry_named(inventory, "Dryer"), 12000)
    attach_file(user=preparer, inventory=inventory, name="tickets.csv", content=b"12000")
    second = sign(inventory)
    found = report_differences(submission.report, second.report)
    assert [(d.subject, d.field) for d in found] == [("Dryer", "Amount"), ("Files", "tickets.csv")]
    page = client_of(reviewer).get(reverse("record", args=[inventory.pk])).text
    # 2,000 more tons at 0.055 lb a ton are 0.055 tons of PM-10 on top of 3.782.
    for expected in ("Changes from version 1", "A scale ticket was missed.", "3.837", "+1.5%"):
        assert expected in page


def test_a_withdrawn_amendment_leaves_the_year_as_it_was_signed(
    client_of, preparer, reviewer, inventory, submission, amend, sign
):
    amend(inventory)
    accept_submission(user=reviewer, submission=submission)
    change_facility(user=preparer, facility=inventory.facility, name="Renamed")
    url = reverse("withdraw-amendment", args=[inventory.pk])
    assert url in client_of(preparer).get(inventory.get_absolute_url()).text

    client_of(preparer).post(url)

    inventory.refresh_from_db()
    assert (inventory.status, inventory.version, inventory.amendment_reason) == ("accepted", 1, "")
    rows = set(Totals.objects.values_list("status", "version", "facility_name"))
    assert rows == {("accepted", 1, "Example Elevator")}
    assert list(mismatches()) == []
    assert sign(amend(inventory)).version == 2


def test_an_amendment_is_not_withdrawn_until_its_changes_are_put_back(
    client_of, preparer, inventory, submission, amend
):
    amend(inventory)
    dryer, url = entry_named(inventory, "Dryer"), reverse("withdraw-amendment", args=[inventory.pk])
    set_tons(preparer, dryer, 12000)
    assert "Dryer (Amount, signed as 10,000 short tons)" in client_of(preparer).post(url).text

    set_tons(preparer, dryer, 10000)

    assert client_of(preparer).post(url).status_code == 302
    assert "is not being amended" in client_of(preparer).post(url).text


def test_an_operation_removed_in_an_amendment_can_be_put_back(
    preparer, inventory, submission, amend
):
    amend(inventory)
    remove_operation(user=preparer, entry=entry_named(inventory, "Dryer"))
    dryer = add_operation(
        user=preparer, inventory=inventory, name="Dryer", source="elevator.drying-column"
    )
    set_tons(preparer, dryer, 10000)

    assert withdraw_amendment(user=preparer, inventory=inventory).version == 1
