import pytest

from submissions.actions.amending import amend_inventory
from submissions.actions.signing import submit_inventory
from submissions.preparing import propose


@pytest.fixture
def sign(certifier):
    def submit(inventory, **details):
        inventory.refresh_from_db()
        shown = propose(inventory).digest
        return submit_inventory(user=certifier, inventory=inventory, shown=shown, **details)

    return submit


@pytest.fixture
def amend(preparer):
    def start(inventory, reason="A scale ticket was missed."):
        return amend_inventory(user=preparer, inventory=inventory, reason=reason)

    return start


@pytest.fixture
def submission(sign, inventory):
    return sign(inventory)
