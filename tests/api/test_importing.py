from decimal import Decimal

from jobs.runner import run_pending

HEADINGS = b"operation,source,amount,unit\n"
DRYER = b"Dryer,elevator.drying-column,20000,ton\n"  # Twice Example 1's 0.275 tons of PM-10.


def test_nothing_changes_until_the_preview_is_confirmed(api, inventory):
    upload = api.upload("imports/", "year.csv", HEADINGS + DRYER, inventory=inventory.pk)
    [preview] = upload["preview"]["inventories"]
    assert (upload["state"], preview["operations"][0]["outcome"]) == ("ready", "replaced")
    assert preview["new_facility"] is False
    assert preview["totals_after"]["PM10-FIL"]["value"] == Decimal("4.057")
    assert api.pm10(inventory) == Decimal("3.782")
    for _ in range(2):
        assert api.post(f"imports/{upload['id']}/confirm/")["state"] == "done"
    assert api.pm10(inventory) == Decimal("4.057")
    assert [row["name"] for row in api.rows("imports/?state=done")] == ["year.csv"]


def test_an_unknown_heading_is_mapped_by_answering(api, inventory):
    sheet = b"operation,source,Zzz,unit\n" + DRYER
    upload = api.upload("imports/", "year.csv", sheet, inventory=inventory.pk)
    path = f"imports/{upload['id']}/"
    assert upload["state"] == "faulty"
    assert ("column", "Zzz") in [(q["topic"], q["text"]) for q in upload["preview"]["questions"]]
    api.expect(400, "POST", f"{path}confirm/")
    assert api.post(f"{path}answer/", columns={"Zzz": "amount"})["state"] == "ready"
    api.expect(409, "POST", f"{path}confirm/", {"revision": upload["revision"]})
    api.post(f"{path}confirm/")
    assert api.pm10(inventory) == Decimal("4.057")


def test_faults_come_with_row_and_column(api, inventory):
    sheet = HEADINGS + DRYER.replace(b"20000", b"lots")
    upload = api.upload("imports/", "year.csv", sheet, inventory=inventory.pk)
    assert [(f["row"], f["column"]) for f in upload["preview"]["faults"]] == [(2, "amount")]
    api.delete(f"imports/{upload['id']}/")
    assert api.rows("imports/") == []


def test_a_sheet_can_make_a_facility(api):
    sheet = b"facility,year," + HEADINGS + b"New Elevator,2025," + DRYER
    upload = api.upload("imports/", "all.csv", sheet)
    assert upload["preview"]["inventories"][0]["new_facility"] is True
    [made] = api.post(f"imports/{upload['id']}/confirm/")["preview"]["inventories"]
    assert made["inventory"] == api.rows("totals/?facility=New Elevator")[0]["inventory"]


def test_a_long_file_is_a_job_to_poll(api, inventory):
    sheet = HEADINGS + DRYER.replace(b"20000", b"5") * 4000
    upload = api.upload("imports/", "long.csv", sheet, inventory=inventory.pk)
    path = f"imports/{upload['id']}/"
    assert (upload["state"], upload["job"]["state"]) == ("reading", "queued")
    run_pending()
    assert api.post(f"{path}confirm/")["state"] == "importing"
    run_pending()
    assert (api.get(path)["state"], api.get(path)["job"]["state"]) == ("done", "done")
    assert api.pm10(inventory) == Decimal("4.057")
