import datetime

import pytest

from accounts.models import Agency
from tests.accounts.steps import team_url

AS_SHOWN = {
    "name": "Example Air Agency",
    "due_month": 4,
    "due_day": 1,
    "program_system_code": "KSDOHE",
}


def save(client, agency, **changes):
    shown = {f"initial-{name}": value for name, value in AS_SHOWN.items()}
    response = client.post(team_url("team-settings", agency), shown | AS_SHOWN | changes)
    agency.refresh_from_db()
    return response


def test_an_agencys_admin_sets_its_terms(client_of, agency, agency_admin):
    changes = {"certification": "I certify.", "eis_user": "example", "requires_second_factor": True}
    save(client_of(agency_admin), agency, due_month=3, program_system_code="gadnr", **changes)
    assert agency.due_date(2025) == datetime.date(2026, 3, 1)
    assert agency.program_system_code == "GADNR"
    assert Agency.objects.values(*changes).get() == changes


def test_the_due_date_can_be_taken_away(client_of, agency, agency_admin):
    save(client_of(agency_admin), agency, due_month="", due_day="")
    assert agency.due_date(2025) is None


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"due_day": 31}, "April has no day 31."),
        ({"due_day": ""}, "Give both a month and a day"),
        ({"due_month": 13}, "Select a valid choice"),
        ({"name": "Other"}, "already exists"),
    ],
)
def test_a_fault_is_named(client_of, agency, agency_admin, other_reviewer, changes, message):
    assert message in save(client_of(agency_admin), agency, **changes).text
    assert Agency.objects.values(*AS_SHOWN).get(pk=agency.pk) == AS_SHOWN


def test_a_page_left_open_undoes_no_later_change(client_of, agency, agency_admin):
    Agency.objects.update(certification="Changed meanwhile.")
    save(client_of(agency_admin), agency, due_day=15)
    assert (agency.certification, agency.due_day) == ("Changed meanwhile.", 15)


def test_nobody_else_changes_them(client_of, agency, reviewer, other_reviewer):
    assert save(client_of(reviewer), agency, due_day=2).status_code == 403
    assert save(client_of(other_reviewer), agency, due_day=2).status_code == 404
    assert agency.due_day == 1


def test_an_organizations_admin_renames_it(client_of, organization, owner):
    client_of(owner).post(team_url("team-settings", organization), {"name": "Example Co-op"})
    organization.refresh_from_db()
    assert organization.name == "Example Co-op"
