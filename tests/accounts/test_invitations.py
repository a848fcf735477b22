import datetime

import pytest
from django.contrib.auth import get_user
from django.db.models import F
from django.test import Client

from accounts.models import Invitation, User
from tests.accounts.steps import invite, member_url, newcomer, team_url
from tests.cast import make_user


@pytest.fixture
def link(client_of, owner, organization):
    return invite(client_of(owner), organization, "certifier")


def test_a_newcomer_joins_with_the_role_offered(client, link, organization):
    assert client.post(link, newcomer(role="admin", is_superuser="1")).url == "/"
    user = get_user(client)
    assert organization.memberships.get(user=user).role == "certifier"
    assert not user.is_superuser


def test_an_agency_invites_in_the_same_way(client, client_of, agency, agency_admin):
    client.post(invite(client_of(agency_admin), agency, "reviewer"), newcomer())
    assert agency.memberships.get(user=get_user(client)).role == "reviewer"


def test_a_user_of_another_organization_belongs_to_both(client_of, link, stranger):
    client_of(stranger).post(link)
    assert set(stranger.memberships.values_list("organization__name", "role")) == {
        ("Other", "admin"),
        ("Example Grain Company", "certifier"),
    }


def test_a_member_keeps_their_role_and_leaves_the_link_unused(client_of, link, owner):
    assert "a member already" in client_of(owner).post(link).text
    assert owner.memberships.get().role == "admin"
    assert Invitation.objects.exists()


def test_only_joining_uses_the_link_up(client, link):
    assert client.get(link).status_code == 200
    assert "has this username already" in client.post(link, newcomer("Owner")).text
    assert client.post(link, newcomer()).status_code == 302
    assert Client().post(link, newcomer("second")).status_code == 404


def test_people_who_accept_at_once_get_one_place(at_once, link):
    posts = [lambda n=n: Client().post(link, newcomer(f"new{n}")) for n in range(4)]
    assert sorted(response.status_code for response in at_once(*posts)) == [302, 404, 404, 404]
    assert User.objects.filter(username__startswith="new").count() == 1


@pytest.mark.parametrize(("days", "status"), [(6, 302), (7, 404)])
def test_a_link_lasts_seven_days(client, link, days, status):
    Invitation.objects.update(expires_at=F("expires_at") - datetime.timedelta(days=days))
    assert client.post(link, newcomer()).status_code == status


def test_the_link_is_not_stored(link):
    assert link.split("=")[1] not in str(list(Invitation.objects.values()))


def test_an_admin_revokes_a_link(client, client_of, link, organization, owner, certifier, stranger):
    pk = Invitation.objects.get().pk
    url = team_url("invitation-revoke", organization, pk)
    elsewhere = team_url("invitation-revoke", stranger.memberships.get().organization, pk)
    assert client_of(certifier).post(url).status_code == 403
    assert client_of(stranger).post(elsewhere).status_code == 404
    assert client.get(link).status_code == 200
    client_of(owner).post(url)
    assert client.get(link).status_code == 404


@pytest.mark.parametrize("page", ["member", "member-remove"])
def test_links_end_when_their_maker_stops_being_an_admin(
    client, client_of, link, organization, owner, page
):
    deputy = client_of(make_user("deputy", organization=organization, role="admin"))
    kept = invite(deputy, organization, "viewer")
    deputy.post(member_url(page, organization, owner), {"role": "viewer"})
    assert (client.get(link).status_code, client.get(kept).status_code) == (404, 200)


def test_the_link_is_mailed_and_a_second_replaces_it(
    client, client_of, owner, organization, mailed_links
):
    for _ in range(2):
        invite(client_of(owner), organization, "viewer", "new@example.org")
    addresses, links = zip(*mailed_links(), strict=True)
    assert addresses == ("new@example.org", "new@example.org")
    assert all(link.startswith("https://dustbook.example.org/join/") for link in links)
    assert sorted(client.get(link).status_code for link in links) == [200, 404]


def test_only_an_admin_invites_and_only_to_a_real_role(
    client_of, organization, owner, certifier, stranger
):
    url = team_url("invite", organization)
    assert client_of(certifier).post(url, {"role": "viewer"}).status_code == 403
    assert client_of(stranger).post(url, {"role": "viewer"}).status_code == 404
    assert "Select a valid choice" in client_of(owner).post(url, {"role": "reviewer"}).text
    assert not Invitation.objects.exists()
