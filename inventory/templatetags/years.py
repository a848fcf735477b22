from django import template

from inventory.models import Inventory, Status, Totals

register = template.Library()


@register.filter
def state(year: Inventory | Totals) -> str:
    """A year signed with no agency to go to was certified, not submitted."""
    if year.status == Status.SUBMITTED:
        totals = year if isinstance(year, Totals) else year.totals.get(filed=False)
        if totals.agency_id is None:
            return "Certified"
    return year.get_status_display()
