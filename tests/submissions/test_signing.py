import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from threading import Barrier

import pytest
from django.db import connection
from django.urls import reverse

from inventory.actions.facilities import change_facility
from inventory.actions.frame import Locked
from inventory.actions.operations import add_operation
from inventory.models import Inventory, Totals
from submissions.actions.files import attach_file
from submissions.actions.signing import submit_inventory
from submissions.models import Filing, Submission
from submissions.preparing import DEFAULT_STATEMENT, propose
from tests.cast import PASSWORD, entry_named, make_facility, make_inventory, set_tons


@pytest.fixture
def url(inventory):
    return reverse("certify", args=[inventory.pk])


def signature(page, **changes):
    shown = page.context["form"]["shown"].value()
    return {"shown": shown, "title": "Manager", "agreed": "on", "password": PASSWORD} | changes


def test_signing_stores_the_report_with_its_signer_and_hash(client_of, certifier, inventory, url):
    client = client_of(certifier)
    page = client.get(url)
    assert "3.782" in page.text
    assert DEFAULT_STATEMENT in page.text
    response = client.post(url, signature(page), follow=True)
    assert "is signed and submitted to Example Air Agency" in response.text

    data = client.get(reverse("snapshot", args=[inventory.pk, 1])).content
    assert hashlib.sha256(data).hexdigest() == Submission.objects.get().sha256
    snapshot = json.loads(data)
    assert snapshot["format"] == 1
    assert Decimal(snapshot["report"]["result"]["totals"]["PM10-FIL"]["tons"]) == Decimal("3.782")
    signed = snapshot["report"]["certification"]
    assert (signed["username"], signed["title"]) == ("certifier", "Manager")
    assert set(Totals.objects.values_list("filed", "status")) == {
        (False, "submitted"),
        (True, "submitted"),
    }


def test_the_agencys_own_wording_is_what_is_signed(agency, sign, inventory):
    agency.certification = "I swear to it."
    agency.save()
    assert sign(inventory).report.certification.statement == "I swear to it."


@pytest.mark.parametrize("fault", [{"password": "wrong"}, {"agreed": ""}, {"shown": ""}])
def test_an_incomplete_signature_signs_nothing_and_keeps_the_title(
    client_of, certifier, url, fault
):
    client = client_of(certifier)
    response = client.post(url, signature(client.get(url), **fault))
    assert "There is a problem" in response.text
    assert 'value="Manager"' in response.text
    assert PASSWORD not in response.text
    assert not Submission.objects.exists()


@pytest.mark.parametrize("what", ["amount", "facility", "file", "statement"])
def test_what_changed_after_it_was_shown_must_be_read_again(
    client_of, certifier, preparer, agency, inventory, url, what
):
    client = client_of(certifier)
    page = client.get(url)
    if what == "amount":
        set_tons(preparer, entry_named(inventory, "Dryer"), 10001)
    elif what == "facility":
        change_facility(user=preparer, facility=inventory.facility, street="2 Example Road")
    elif what == "file":
        attach_file(user=preparer, inventory=inventory, name="late.txt", content=b"late")
    else:
        agency.certification = "Other words."
        agency.save()
    refused = client.post(url, signature(page))
    assert "has changed since you opened it" in refused.text
    assert not refused.context["form"]["agreed"].value()
    assert not Submission.objects.exists()
    client.post(url, signature(refused))
    assert Submission.objects.count() == 1


def test_an_error_blocks_signing_on_the_server(client_of, certifier, preparer, inventory, url):
    add_operation(user=preparer, inventory=inventory, source="elevator.shipping-barge")
    client = client_of(certifier)
    page = client.get(url)
    assert "This cannot be signed yet" in page.text
    client.post(url, signature(page))
    assert not Submission.objects.exists()


def test_a_preparer_reads_the_report_but_cannot_sign(client_of, preparer, certifier, url):
    client = client_of(preparer)
    page = client.get(url)
    assert "ready for a certifier" in page.text
    assert client.post(url, signature(page)).status_code == 403


def test_a_double_click_makes_one_submission(client_of, certifier, url):
    client = client_of(certifier)
    data = signature(client.get(url))
    client.post(url, data)
    assert "Version 1 is signed" in client.post(url, data, follow=True).text
    assert Submission.objects.count() == 1


def test_two_certifiers_at_once_make_one_submission(transactional_db, certifier, owner, inventory):
    shown, start = propose(inventory).digest, Barrier(2)

    def attempt(user):
        try:
            own_copy = Inventory.objects.get()
            start.wait()
            return submit_inventory(user=user, inventory=own_copy, shown=shown)
        except Locked as error:
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        outcomes = list(pool.map(attempt, [certifier, owner]))
    assert {type(outcome) for outcome in outcomes} == {Submission, Locked}
    assert Submission.objects.count() == 1


def test_a_signed_year_cannot_be_edited(preparer, inventory, submission):
    with pytest.raises(Locked):
        set_tons(preparer, entry_named(inventory, "Dryer"), 1)


def test_a_facility_with_no_agency_certifies_for_its_own_records(
    client_of, certifier, preparer, reviewer
):
    inventory = make_inventory(preparer, make_facility(preparer))
    client, url = client_of(certifier), reverse("certify", args=[inventory.pk])
    response = client.post(url, signature(client.get(url)), follow=True)
    assert "Dustbook has sent it to nobody" in response.text
    pdf = reverse("report-pdf", args=[inventory.pk])
    assert client.get(pdf).content.startswith(b"%PDF")
    assert client_of(reviewer).get(pdf).status_code == 404
    assert not Filing.objects.exists()
    assert not Totals.objects.filter(filed=True).exists()


def test_the_signer_is_told_of_a_warning_that_only_a_draft_year_shows(
    client_of, preparer, certifier, inventory
):
    earlier = make_inventory(preparer, inventory.facility, 2024)
    set_tons(preparer, entry_named(earlier, "Dryer"), 5000)

    page = client_of(certifier).get(reverse("certify", args=[inventory.pk])).text

    assert "The signed report will lack this warning" in page
    assert "Dryer rose 100%" in page
