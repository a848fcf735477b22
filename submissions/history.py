from django.db.models import QuerySet

from accounts.models import User
from inventory.models import Event, Inventory
from submissions.models import Submission
from submissions.record import Id

# Not "amended": that an amendment has begun is news of a draft.
SEEN_BY_AGENCY = ("submitted", "commented", "returned", "accepted")


def events_for(user: User, inventory_id: Id) -> QuerySet[Event]:
    """Newest first. A member gets all; a reviewer, the steps of the versions they received."""
    events = Event.objects.filter(inventory__id=inventory_id).select_related("actor")
    if Inventory.objects.of(user).filter(pk=inventory_id).exists():
        return events
    received = Submission.objects.filed_with(user).filter(inventory__id=inventory_id)
    return events.filter(action__in=SEEN_BY_AGENCY, version__in=received.values("version"))
