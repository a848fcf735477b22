import re
from decimal import Decimal

import pytest
from django.urls import reverse

from inventory.actions.facilities import change_facility
from submissions.actions.files import attach_file
from submissions.record import report_for
from tests.cast import EXAMPLE_1, entry_named, make_inventory, set_tons


def status(client, name, *args, **query):
    return client.get(reverse(name, args=args), query).status_code


def all_that_shows(client, inventory, agency):
    urls = [reverse(name, args=[inventory.pk]) for name in ("record", "history")]
    urls += [f"{reverse('review-queue')}?state={s}&year=2025" for s in ("submitted", "unfiled")]
    urls += [reverse("agency-totals", args=[agency.pk])]
    pages = {url: client.get(url).text for url in urls}
    return {url: re.sub(r'csrfmiddlewaretoken" value="\w+', "", pages[url]) for url in urls}


def test_a_year_never_submitted_is_not_found(client_of, reviewer, preparer, inventory):
    upload = attach_file(user=preparer, inventory=inventory, name="a.txt", content=b"a")
    client = client_of(reviewer)
    for name in ("record", "history", "files", "certify", "certify-preview", "report-pdf", "amend"):
        assert status(client, name, inventory.pk) == 404
    assert status(client, "file", upload.pk) == 404


def test_starting_a_year_changes_nothing_in_not_yet_filed(client_of, reviewer, preparer, facility):
    client, query = client_of(reviewer), {"state": "unfiled", "year": 2025}
    before = client.get(reverse("review-queue"), query).context["page"]
    make_inventory(preparer, facility)
    assert client.get(reverse("review-queue"), query).context["page"] == before
    assert len(before.rows) == 1


def test_an_amendment_in_draft_changes_nothing_that_a_reviewer_sees(
    client_of, reviewer, preparer, agency, inventory, submission, amend
):
    client = client_of(reviewer)
    before = all_that_shows(client, inventory, agency)
    amend(inventory)
    set_tons(preparer, entry_named(inventory, "Dryer"), 77777)
    change_facility(user=preparer, facility=inventory.facility, name="Renamed", county="Other")
    upload = attach_file(user=preparer, inventory=inventory, name="a.txt", content=b"a")
    assert all_that_shows(client, inventory, agency) == before
    assert status(client, "file", upload.pk) == 404
    assert status(client, "submission", inventory.pk, 2) == 404
    assert status(client, "report-pdf", inventory.pk, version=2) == 404


def test_a_snapshot_holds_earlier_years_only_as_they_were_submitted(
    client_of, certifier, preparer, facility, inventory, sign, amend
):
    make_inventory(preparer, facility, 2023, EXAMPLE_1)
    last_year = make_inventory(preparer, facility, 2024, EXAMPLE_1)
    sign(last_year)
    set_tons(preparer, entry_named(amend(last_year), "Dryer"), 77777)

    page = client_of(certifier).get(reverse("certify", args=[inventory.pk]))
    assert "It leaves out 2023" in page.text
    submission = sign(inventory)
    (past,) = submission.report.past
    assert (past.year, past.totals["PM10-FIL"].tons) == (2024, Decimal("3.782"))
    assert page.context["report"].past == (past,)
    assert not re.search(rb"77,?777\b", submission.snapshot)


def test_a_version_stays_with_the_agency_it_went_to(
    client_of, reviewer, other_reviewer, preparer, inventory, sign, amend
):
    sign(make_inventory(preparer, inventory.facility, 2024, EXAMPLE_1))
    sign(inventory)
    other = other_reviewer.agency_memberships.get().agency
    change_facility(user=preparer, facility=inventory.facility, agency=other)
    old, new = client_of(reviewer), client_of(other_reviewer)
    assert status(new, "record", inventory.pk) == 404

    second = sign(amend(inventory))
    assert second.report.past == ()
    assert [status(old, "submission", inventory.pk, v) for v in (1, 2)] == [200, 404]
    assert [status(new, "submission", inventory.pk, v) for v in (1, 2)] == [404, 200]
    assert "Changes from version 1" not in new.get(second.get_absolute_url()).text
    assert "Example Elevator, 2025" in old.get(reverse("review-queue")).text
    assert "version 2" not in old.get(reverse("history", args=[inventory.pk])).text


def test_someone_on_both_sides_has_the_draft_as_a_member_and_never_in_the_agencys_pages(
    client_of, preparer, agency, inventory, submission, amend
):
    preparer.agency_memberships.create(agency=agency, role="reviewer")
    set_tons(preparer, entry_named(amend(inventory), "Dryer"), 77777)
    assert report_for(preparer, inventory.pk).version == 2
    client = client_of(preparer)
    assert "3.782" in client.get(reverse("review-queue")).text
    assert "3.782" in client.get(reverse("agency-totals", args=[agency.pk])).text


@pytest.mark.parametrize("who", ["stranger", "other_reviewer"])
def test_outsiders_find_nothing(request, client_of, agency, inventory, submission, who):
    client = client_of(request.getfixturevalue(who))
    for name in ("record", "history", "files", "certify", "report-pdf", "amend"):
        assert status(client, name, inventory.pk) == 404
    assert status(client, "snapshot", inventory.pk, 1) == 404
    assert status(client, "review-queue", agency=agency.pk) == 404
    assert status(client, "agency-totals", agency.pk) == 404
    assert status(client, "agency-totals-csv", agency.pk) == 404
