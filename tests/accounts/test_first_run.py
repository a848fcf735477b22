import pytest
from django.contrib.auth import get_user
from django.test import Client

from accounts.first_run import setup_path
from accounts.models import Organization, User
from tests.accounts.steps import NEW_PASSWORD, new_password, newcomer

FOUNDER = newcomer("founder", organization="Example Mill")


def test_the_link_makes_the_administrator_and_signs_them_in(client, db):
    assert client.post(setup_path(), FOUNDER).url == "/"
    user = get_user(client)
    assert user.is_superuser
    assert user.check_password(NEW_PASSWORD)
    assert list(user.memberships.values_list("organization__name", "role")) == [
        ("Example Mill", "admin")
    ]


def test_the_link_works_once(client, db):
    path = setup_path()
    Client().post(path, FOUNDER)
    assert setup_path() is None
    assert client.post(path, FOUNDER | {"username": "second"}).status_code == 404
    assert User.objects.count() == 1


@pytest.mark.parametrize("path", ["/setup/", "/setup/?key=", "/setup/?key=é"])
def test_the_page_is_closed_without_the_key(client, db, path):
    assert client.post(path, FOUNDER).status_code == 404
    assert not User.objects.exists()


def test_another_installation_has_another_link(db, settings):
    path = setup_path()
    settings.SECRET_KEY = "another installation"
    assert setup_path() != path


def test_the_login_page_says_where_the_link_is_without_giving_it(client, db):
    page = client.get("/login/").text
    assert "set-up link" in page
    assert setup_path().split("=")[1] not in page
    Client().post(setup_path(), FOUNDER)
    assert "set-up link" not in client.get("/login/").text


def test_ordinary_users_leave_the_link_open(client, preparer):
    assert client.post(setup_path(), FOUNDER).url == "/"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (new_password("short"), "too short"),
        (new_password("password1234"), "too common"),
        (new_password("730194827365"), "entirely numeric"),
        (new_password("founder-founder") | {"username": "founder-founder"}, "too similar"),
        ({"new_password_again": "something else"}, "The two passwords differ"),
        ({"username": "PREPARER"}, "has this username already"),
        ({"username": "two words"}, "no spaces"),
    ],
)
def test_a_fault_is_named_and_the_rest_is_kept(client, preparer, fields, message):
    page = client.post(setup_path(), FOUNDER | fields).text
    assert message in page
    assert 'value="Example Mill"' in page
    assert setup_path()


def test_posts_at_once_make_one_administrator(at_once):
    path = setup_path()
    posts = [lambda n=n: Client().post(path, FOUNDER | {"username": f"u{n}"}) for n in range(4)]
    assert sorted(response.status_code for response in at_once(*posts)) == [302, 404, 404, 404]
    assert (User.objects.count(), Organization.objects.count()) == (1, 1)
