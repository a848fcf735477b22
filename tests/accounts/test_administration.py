import pytest
from django.core.management import call_command
from django.urls import reverse

from accounts.models import Agency, Invitation, Organization
from inventory.models import Facility, Inventory
from tests.accounts.steps import newcomer, shown_secret, team_url


@pytest.mark.parametrize("model", [Organization, Agency])
def test_the_administrator_adds_a_team_and_invites_its_admin(
    client, client_of, administrator, model
):
    response = client_of(administrator).post(
        reverse("team-new", args=[model.kind]), {"name": "Example"}
    )
    client.post(shown_secret(response), newcomer())
    members = model.objects.get(name="Example").memberships
    assert list(members.values_list("user__username", "role")) == [("newcomer", "admin")]


def test_an_agencys_name_is_taken_once(client_of, administrator, agency):
    url = reverse("team-new", args=["agency"])
    assert "already exists" in client_of(administrator).post(url, {"name": agency.name}).text
    assert Agency.objects.count() == 1


def test_the_administrator_keeps_no_way_in(client, client_of, administrator, organization):
    theirs, url = client_of(administrator), team_url("first-admin", organization)
    spare, link = shown_secret(theirs.post(url)), shown_secret(theirs.post(url))
    client.post(link, newcomer())
    assert theirs.post(spare).status_code == 404
    assert theirs.post(url).status_code == 404
    assert theirs.post(team_url("invite", organization), {"role": "admin"}).status_code == 404
    assert not administrator.memberships.exists()


def test_the_administrator_sees_names_and_no_inventory(client_of, administrator, owner, inventory):
    client, facility = client_of(administrator), inventory.facility
    page = client.get(reverse("directory", args=["organization"])).text
    assert "Example Grain Company" in page
    assert facility.name not in page
    assert client.get(facility.organization.get_absolute_url()).status_code == 404
    assert not Facility.objects.of(administrator)
    assert not Inventory.objects.of(administrator)


def test_a_long_list_is_paged_and_searched(client_of, administrator):
    Organization.objects.bulk_create(Organization(name=f"Mill {n:02}") for n in range(51))
    client, url = client_of(administrator), reverse("directory", args=["organization"])
    assert "Mill 50" not in client.get(url).text
    assert "Mill 50" in client.get(url, {"page": 2}).text
    assert [team.name for team in client.get(url, {"name": "ill 07"}).context["page"]] == [
        "Mill 07"
    ]


def test_a_teams_admin_is_no_administrator_until_the_operator_says(client_of, owner, agency):
    client, directory = client_of(owner), reverse("directory", args=["agency"])
    assert client.get(directory).status_code == 403
    for url in [reverse("team-new", args=["agency"]), team_url("first-admin", agency)]:
        assert client.post(url, {"name": "Example"}).status_code == 403
    assert not Invitation.objects.exists()
    call_command("makeadmin", "owner", "--installation")
    assert client.get(directory).status_code == 200
