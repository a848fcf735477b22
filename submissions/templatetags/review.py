from django import template

from inventory.models import Inventory
from submissions.models import Submission

register = template.Library()


@register.simple_tag
def last_signed(inventory: Inventory) -> Submission | None:
    """The version that a returned or amended year is answering."""
    if inventory.is_draft and inventory.version == 1:
        return None
    rows = inventory.submissions.select_related("decision__reviewer").defer("snapshot")
    return rows.prefetch_related("comments").first()
