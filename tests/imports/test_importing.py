from decimal import Decimal

import pytest
from django.urls import reverse

from factors.summary import summarize
from imports import actions, planning, writing
from imports.models import Import, ImportFile
from inventory.actions.devices import add_device
from inventory.actions.frame import Conflict
from inventory.actions.operations import change_operation, retire_operation
from inventory.actions.permits import add_limit
from inventory.actions.years import start_year
from inventory.loading import load_inputs
from inventory.models import Facility, Inventory, Throughput
from inventory.summaries import load_summaries
from jobs.runner import run_pending
from tests.cast import entry_named, make_facility, set_tons
from tests.imports.sheets import DRYER, PIT, stored

DRYER_ONLY = "operation,amount,unit\nDryer,20000,ton\n"
MANY = "facility,year,operation,source,amount,unit\n" + "".join(
    f"Site {n},2025,Dryer,{DRYER},{n}000,ton\n" for n in range(1, 8)
)


def tons(inventory, name):
    return [throughput.amount for throughput in stored(inventory)[name].throughputs]


@pytest.fixture
def filtered(preparer, inventory):
    """The dryer and the hopper pit share a filter."""
    device = add_device(
        user=preparer, inventory=inventory, name="Filter", kind="fabric-filter", efficiency=90
    )
    for name in ("Dryer", "Hopper trucks in"):
        entry = entry_named(inventory, name)
        change_operation(user=preparer, entry=entry, devices=[device], capture=Decimal(80))
    return inventory


def test_the_preview_says_what_is_added_replaced_and_skipped_and_writes_nothing(
    uploader, inventory
):
    before = stored(inventory)
    uploader.upload(
        "operation,source,amount,unit\nDryer,,20000,ton\nCleaner,,,\nRail out,,40000,ton\n"
        "Bins,elevator.bin-vent,5,ton",
        inventory,
    )
    (year,) = uploader.record.preview.inventories
    assert {o.name: (o.outcome, o.before, o.after) for o in year.operations} == {
        "Dryer": ("replaced", "10,000 tons", "20,000 tons"),
        "Cleaner": ("skipped", "40,000 tons", "40,000 tons"),
        "Rail out": ("unchanged", "40,000 tons", "40,000 tons"),
        "Bins": ("added", "", "5 tons"),
    }
    assert stored(inventory) == before
    uploader.confirm()
    assert (tons(inventory, "Dryer"), tons(inventory, "Cleaner")) == ([20000], [40000])


def test_confirming_stores_totals_counts_revisions_and_writes_history(
    uploader, inventory, preparer
):
    revisions = dict(inventory.entries.values_list("operation__name", "revision"))
    uploader.imports(DRYER_ONLY, inventory)
    assert inventory.totals.get().pm10_fil == Decimal("4.057")  # 3.782 + 10,000 × 0.055 ÷ 2,000
    revisions["Dryer"] += 1
    assert dict(inventory.entries.values_list("operation__name", "revision")) == revisions
    event = inventory.events.first()
    assert (event.actor, event.text) == (preparer, "Imported from sheet.csv")
    assert [(c["subject"], c["after"]) for c in event.changes] == [("Dryer", "20,000 short tons")]
    assert not ImportFile.objects.exists()
    (summary,) = load_summaries([inventory.totals.get()])
    fresh = summarize(2025, load_inputs(inventory).calculate())
    assert {line.name: line for line in summary.lines} == {line.name: line for line in fresh.lines}


def test_the_same_file_twice_or_a_double_click_doubles_nothing(uploader):
    uploader.imports(MANY).confirm()
    assert "changes nothing" in uploader.imports(MANY).text
    assert (Facility.objects.count(), Throughput.objects.count()) == (7, 7)
    assert Inventory.objects.first().events.count() == 2


def test_amounts_alone_leave_controls_and_settings_as_they_are(uploader, filtered):
    before = stored(filtered)["Dryer"]
    uploader.imports("operation,amount,unit,control_efficiency\nDryer,5,ton,", filtered)
    after = stored(filtered)["Dryer"]
    assert (after.devices, after.capture) == (before.devices, 80)
    assert "Dryer keeps its controls" in uploader.text


def test_none_takes_a_control_away(uploader, filtered):
    uploader.imports("operation,amount,control_efficiency\nDryer,,none", filtered)
    after = stored(filtered)
    assert (after["Dryer"].devices, after["Dryer"].capture) == ((), 100)
    assert after["Hopper trucks in"].devices


@pytest.mark.parametrize(("device", "at_the_pit"), [("", 90), ("filter", 99)])
def test_a_shared_device_changes_for_all_only_when_it_is_named(
    uploader, filtered, device, at_the_pit
):
    uploader.imports(
        f"operation,amount,control_device,control_efficiency\nDryer,,{device},99", filtered
    )
    after = stored(filtered)
    assert after["Dryer"].devices[0].efficiency == 99
    assert after["Hopper trucks in"].devices[0].efficiency == at_the_pit


def test_a_new_year_starts_as_it_would_in_the_browser(uploader, filtered, preparer):
    retire_operation(user=preparer, entry=entry_named(filtered, "Cleaner"))
    dryer = entry_named(filtered, "Dryer")
    add_limit(user=preparer, inventory=filtered, entry=dryer, amount=Decimal(9), unit="ton")
    before = load_inputs(filtered)
    by_hand = start_year(user=preparer, facility=filtered.facility, year=2026)
    set_tons(preparer, entry_named(by_hand, "Dryer"), 5)
    expected = load_inputs(by_hand).calculate()
    by_hand.delete()
    uploader.imports("facility,year,operation,amount,unit\nexample elevator,2026,Dryer,5,ton")
    imported = load_inputs(Inventory.objects.get(year=2026))
    assert imported.calculate() == expected
    assert [limit.amount for limit in imported.permit.limits] == [9]
    assert load_inputs(filtered) == before


def test_a_new_facility_gets_the_kind_and_units_that_its_rows_suggest(uploader):
    uploader.upload(
        "facility,year,source,amount,unit\nMill,2025,feed.mixer,5,t\nMill,2025,road.paved,,\n"
        "Port,2025,elevator.shipping-ship,5,ton"
    )
    assert "New: feed mill, metric units" in uploader.text
    uploader.answer({"kind of facility is Port": "terminal-elevator"}).confirm()
    assert list(Facility.objects.values_list("name", "kind", "units")) == [
        ("Mill", "feed-mill", "metric"),
        ("Port", "terminal-elevator", "us"),
    ]


def test_a_file_that_names_no_facility_or_year_is_asked_for_them(uploader, inventory):
    uploader.upload(DRYER_ONLY).answer({"Facility": "Example Elevator", "Reporting year": 2025})
    uploader.confirm()
    assert tons(inventory, "Dryer") == [20000]


def test_another_name_for_a_stored_operation_is_pointed_out_and_can_be_mapped(uploader, inventory):
    uploader.upload(f"operation,source,amount,unit\nPit 1,{PIT},5,ton", inventory)
    assert "or it counts twice" in uploader.text
    uploader.answer({"“Pit 1”": "Hopper trucks in"}).confirm()
    assert (len(stored(inventory)), tons(inventory, "Hopper trucks in")) == (7, [5])


def test_an_id_alone_never_turns_one_operation_into_another(uploader, inventory):
    uploader.upload(f"operation_id,operation,source,amount,unit\nEU01,New,{DRYER},5,ton", inventory)
    assert "EU01 is the ID of Hopper trucks in" in uploader.text


def test_one_fault_stops_the_whole_file(uploader):
    uploader.upload(f"{MANY}Site 9,2025,Dryer,{DRYER},lots,ton")
    assert "“lots” is not a number" in uploader.text
    assert uploader.confirm().record.state == "faulty"
    assert not Facility.objects.exists()


def test_a_failure_in_mid_write_leaves_nothing(uploader, monkeypatch):
    record = writing._record

    def failing(writes, planned, *rest):
        if planned.inventory.facility.name == "Site 7":
            raise OSError("The disk is full.")
        record(writes, planned, *rest)

    monkeypatch.setattr(planning, "BATCH", 2)
    monkeypatch.setattr(writing, "_record", failing)
    with pytest.raises(OSError, match="full"):
        uploader.upload(MANY).confirm()
    assert (Facility.objects.count(), uploader.record.state) == (0, "ready")


def test_a_submitted_year_is_refused_or_left_out(uploader, inventory):
    Inventory.objects.update(status="submitted")
    uploader.upload(f"{MANY}Example Elevator,2025,Dryer,,5,ton")
    assert "Example Elevator 2025 has been submitted" in uploader.text
    uploader.answer({"has been submitted": "skip"}).confirm()
    assert (Facility.objects.count(), tons(inventory, "Dryer")) == (8, [10000])
    assert "has been submitted" in uploader.upload(DRYER_ONLY, inventory).text


def test_an_edit_after_the_preview_is_noticed(uploader, inventory, certifier):
    uploader.upload(DRYER_ONLY, inventory)
    set_tons(certifier, entry_named(inventory, "Dryer"), 12345)
    assert "nothing was imported" in uploader.confirm().text
    assert "12,345 tons" in uploader.text
    assert tons(inventory, "Dryer") == [12345]
    uploader.confirm()
    assert tons(inventory, "Dryer") == [20000]


def test_a_submission_or_a_namesake_after_the_preview_is_noticed(uploader, inventory, preparer):
    uploader.upload(DRYER_ONLY, inventory)
    Inventory.objects.update(status="submitted")
    assert uploader.confirm().record.state == "faulty"
    uploader.upload(MANY)
    make_facility(preparer, "Site 3")
    assert uploader.confirm().record.preview.stale
    assert Facility.objects.count() == 2


def test_only_the_preview_that_was_seen_can_be_confirmed(uploader, inventory, preparer):
    upload = uploader.upload(DRYER_ONLY, inventory).record
    with pytest.raises(Conflict):
        actions.confirm_import(user=preparer, upload=upload, revision=upload.revision - 1)
    uploader.answer({"“unit”": "ignore"}, confirm="")
    assert tons(inventory, "Dryer") == [10000]


def test_a_long_file_is_read_and_written_by_jobs(uploader, monkeypatch):
    monkeypatch.setattr(actions, "LONG_FILE", 10)
    assert "<progress" in uploader.upload(MANY).text
    run_pending()
    assert "<progress" in uploader.reload().confirm().text
    assert not Facility.objects.exists()
    run_pending()
    type(uploader.record.job).objects.update(state="queued")  # Both are delivered again.
    run_pending()
    assert "Imported sheet.csv" in uploader.reload().text
    assert Throughput.objects.count() == 7


def test_a_member_removed_while_the_job_waits_imports_nothing(uploader, preparer, monkeypatch):
    monkeypatch.setattr(actions, "LONG_FILE", 10)
    uploader.upload(MANY)
    run_pending()
    uploader.reload().confirm()
    preparer.memberships.update(role="viewer")
    run_pending()
    assert "needs the preparer role" in uploader.reload().text
    assert not Facility.objects.exists()


def test_the_template_holds_the_operations_and_imports_back(uploader, filtered):
    url = reverse("import-template", args=[filtered.pk])
    uploader.upload(uploader.client.get(url).content, filtered, "template.xlsx")
    assert uploader.record.preview.counts == {"unchanged": 7}


def test_a_discarded_file_is_gone(uploader):
    upload = uploader.upload(MANY).record
    uploader.client.post(reverse("import-discard", args=[upload.pk]))
    assert not Import.objects.exists()


def test_strangers_find_nothing_and_viewers_cannot_write(
    uploader, inventory, client_of, stranger, viewer
):
    upload = uploader.upload(DRYER_ONLY, inventory).record
    posts = (
        reverse("import", query={"inventory": inventory.pk}),
        upload.get_absolute_url(),
        reverse("import-discard", args=[upload.pk]),
    )
    for url in posts:
        assert client_of(stranger).post(url, {"confirm": ""}).status_code == 404
        assert client_of(viewer).post(url, {"confirm": ""}).status_code == 403
    assert (
        client_of(stranger).get(reverse("import-template", args=[inventory.pk])).status_code == 404
    )


def test_another_organizations_facility_of_the_same_name_is_not_touched(
    browser_of, inventory, stranger
):
    browser_of(stranger).imports(MANY.replace("Site 1", "Example Elevator"))
    assert tons(inventory, "Dryer") == [10000]


def test_the_files_text_stays_text_on_the_page(uploader):
    uploader.upload(
        MANY.replace("Site 1", "<b>Site")
        .replace("unit\n", "unit,<i>x\n")
        .replace("ton\n", "ton,<u>y\n")
    )
    assert "&lt;u&gt;y" in uploader.text
    assert not any(tag in uploader.text for tag in ("<b>Site", "<i>x", "<u>y"))
