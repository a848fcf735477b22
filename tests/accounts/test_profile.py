import pytest
from django.urls import reverse

from tests.cast import PASSWORD


def save(client, user, **fields):
    response = client.post(reverse("profile"), {"email": user.email, **fields})
    user.refresh_from_db()
    return response


def test_a_name_changes_without_the_password(client_of, preparer):
    save(client_of(preparer), preparer, first_name="Example", last_name="Person")
    assert str(preparer) == "Example Person"


def test_an_email_address_changes_with_the_password(client_of, preparer):
    save(client_of(preparer), preparer, email="new@example.org", password=PASSWORD)
    assert preparer.email == "new@example.org"


@pytest.mark.parametrize(
    ("password", "message"), [("", "Type your password"), ("wrong", "not your password")]
)
def test_an_email_address_stays_without_it(client_of, preparer, password, message):
    response = save(client_of(preparer), preparer, email="new@example.org", password=password)
    assert message in response.text
    assert preparer.email == "preparer@example.org"
