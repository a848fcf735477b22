from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError

from accounts.models import Agency, AgencyRole, User
from factors.activity import Throughput
from factors.commodities import read_commodity
from inventory.actions.frame import assign, changing, reread
from inventory.loading import as_limit, load_inputs
from inventory.models import AgencyThreshold, Inventory, PermitLimit
from inventory.permits.faults import limit_faults, weight_faults
from inventory.permits.terms import Basis

PERMIT_FIELDS = (
    "potential_basis",
    "peak_receipts",
    "peak_receipts_unit",
    "peak_receipts_commodity",
    "serious_nonattainment",
    "built_after_1978",
)
LIMIT_FIELDS = ("entry", "measure", "stage", "amount", "unit", "commodity", "period", "reference")
THRESHOLD_FIELDS = ("program", "pollutant", "amount", "unit", "potential", "citation")


def change_permit(
    *, user: User, inventory: Inventory, revision: int | None = None, **fields: Any
) -> None:
    with changing(inventory, user):
        reread(inventory, revision)
        assign(inventory, fields, PERMIT_FIELDS)
        if (
            fields.get("potential_basis") == Basis.FIVE_YEAR
            and inventory.facility.kind != "country-elevator"
        ):
            raise ValidationError(
                {"potential_basis": "The five-year rule is for country elevators."}
            )
        inventory.peak_receipts_commodity = read_commodity(inventory.peak_receipts_commodity)
        if inventory.peak_receipts is not None:
            peak = Throughput(
                inventory.peak_receipts,
                inventory.peak_receipts_unit,
                inventory.peak_receipts_commodity,
            )
            for fault in weight_faults(peak):
                raise ValidationError({f"peak_receipts_{fault.field}": fault.message})
        inventory.save()


def add_limit(*, user: User, inventory: Inventory, **fields: Any) -> PermitLimit:
    limit = PermitLimit(inventory=inventory)
    with changing(inventory, user):
        _save(limit, fields)
    return limit


def change_limit(
    *, user: User, limit: PermitLimit, revision: int | None = None, **fields: Any
) -> PermitLimit:
    with changing(limit.inventory, user):
        reread(limit, revision)
        _save(limit, fields)
    return limit


def remove_limit(*, user: User, limit: PermitLimit) -> None:
    with changing(limit.inventory, user):
        limit.delete()


def add_threshold(*, user: User, agency: Agency, **fields: Any) -> AgencyThreshold:
    require_admin(user, agency)
    threshold = AgencyThreshold(agency=agency)
    assign(threshold, fields, THRESHOLD_FIELDS)
    if threshold.amount <= 0:
        raise ValidationError({"amount": "A threshold must be above zero."})
    threshold.save()
    return threshold


def remove_threshold(*, user: User, threshold: AgencyThreshold) -> None:
    require_admin(user, threshold.agency)
    threshold.delete()


def require_admin(user: User, agency: Agency) -> None:
    if not Agency.objects.of(user, AgencyRole.ADMIN).filter(pk=agency.pk).exists():
        raise PermissionDenied("Only the agency’s admins can change its thresholds.")


def _save(limit: PermitLimit, fields: dict[str, Any]) -> None:
    assign(limit, fields, LIMIT_FIELDS)
    if limit.entry and not limit.inventory.entries.filter(pk=limit.entry.pk).exists():
        raise ValidationError({"entry": "This operation is not in this inventory."})
    limit.commodity = read_commodity(limit.commodity)
    if faults := limit_faults(as_limit(limit), load_inputs(limit.inventory)):
        raise ValidationError({fault.field: fault.message for fault in faults})
    limit.save()
