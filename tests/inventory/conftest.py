import pytest
from django.urls import reverse

from tests.cast import entry_named


@pytest.fixture
def staff(client_of, preparer):
    return client_of(preparer)


@pytest.fixture
def type_amounts(staff, inventory):
    """Post an operation's form as the page does; `cells` are named without their line's number."""

    def post(name, *lines, of=None, revision=None, client=None, **extra):
        entry = entry_named(of or inventory, name)
        data = {"revision": revision or entry.revision, **extra}
        for n, line in enumerate(lines):
            data |= {f"{n}-{key}": value for key, value in ({"unit": "ton"} | line).items()}
        url = reverse("operation-amounts", args=[entry.pk])
        return (client or staff).post(url, data, headers={"HX-Request": "true"})

    return post


@pytest.fixture
def edit_operation(staff, inventory):
    """Post the operation's form as it was drawn, with some fields changed."""

    def post(operation, query="", **changes):
        url = reverse("operation-new", args=[inventory.pk])
        if operation:
            url = reverse("operation", args=[entry_named(inventory, operation).pk])
        form = staff.get(url).context["form"]
        drawn = {field.name: field.value() for field in form if field.value() not in (None, False)}
        changes = {name.replace("new_", "new-"): value for name, value in changes.items()}
        return staff.post(url + query, drawn | changes)

    return post
