"""Who may call each route of the API. Every user calls with a read-write token."""

from inventory.rollups import GROUPINGS
from tests.access.pages import REPORTS, THRESHOLD
from tests.access.rules import (
    AGENCY,
    DRAFT,
    MEMBERS,
    STATES,
    SUBMITTED,
    USERS,
    WRITERS,
    Audience,
    agency,
    any_writer,
    anyone,
    both_sides,
    delete,
    get,
    members,
    no_user,
    owner,
    patch,
    post,
    reviewers,
    users,
    writers,
)
from tests.access.world import FACTOR, SHEET

V1 = "/api/v1"
YEAR = "/api/v1/inventories/{inventory}"
FACILITY = "/api/v1/facilities/{facility}"
SUBMISSION = "/api/v1/submissions/{submission}"

AMOUNT = {"operation_id": "{operation}", "amount": 9, "unit": "ton"}
ROUTING = {"control_device_ids": ["{device}"], "stack_id": "{point}"}
ROUTING |= {"fugitive_point_id": "{fugitive_point}"}
DEVICE = {"name": "New", "kind": "cyclone", "efficiency": 70}
TRUCKS = {"source": "elevator.shipping-truck"}

# The id is in the body: to a stranger it names nothing, and the consultant only reads it.
adders = Audience(WRITERS, forbidden=USERS, declined={"stranger"})
any_agency = Audience(AGENCY | {"other-agency-admin"}, forbidden=USERS)
named_agency = Audience(AGENCY, forbidden=USERS, declined={"other-agency-admin"})


def rows(path, name, new, change, **options):
    """A list whose rows members read, and writers add, change and delete."""
    row = f"{path}{{{name}}}/"
    return [
        get(path, members),
        post(path, writers, new, **options),
        get(row, members),
        patch(row, writers, change, **options),
        delete(row, writers, **options),
    ]


def listing(path, audience=users, **filters):
    """Anyone may ask, bare or by any id, and gets only what is theirs to see."""
    queries = ["", *(f"?{parameter}={{{name}}}" for parameter, name in filters.items())]
    return [get(path + query, audience) for query in queries]


SHARED = [
    get(f"{V1}/", users),
    get(f"{V1}/schema/", anyone),
    get(f"{V1}/docs/", anyone),
    get(f"{V1}/no-such-route/", no_user),
    get(f"{V1}/sources/", users),
    get(f"{V1}/sources/elevator.handling/", users),
    get(f"{V1}/commodities/", users),
    post(f"{V1}/calculate/", users, {"operations": [TRUCKS]}, stores=False),
    get(f"{V1}/agencies/", users),
    get(f"{V1}/agencies/{{any_agency}}/", users),
    get(f"{V1}/organizations/", users),
    get(f"{V1}/organizations/{{organization}}/", members),
]

TOTALS = [
    *listing(f"{V1}/totals/", facility="facility", organization="organization", agency="agency"),
    get(f"{V1}/totals/?status=draft", users),
    get(f"{V1}/totals/?format=csv", users),
    *(get(f"{V1}/totals/?group_by={by}", users) for by in GROUPINGS),
]

FACILITIES = [
    *listing(f"{V1}/facilities/", organization="organization", agency="agency"),
    post(f"{V1}/facilities/", any_writer, {"name": "New", "kind": "quarry"}),
    post(
        f"{V1}/facilities/",
        adders,
        {"name": "New", "kind": "quarry", "organization_id": "{organization}"},
    ),
    get(f"{FACILITY}/", members),
    patch(f"{FACILITY}/", writers, {"name": "New"}, when=STATES),
    delete(f"{FACILITY}/", owner, when=[DRAFT]),
    *rows(
        f"{FACILITY}/release-points/",
        "point",
        {"code": "N1", "type_code": "2"},
        {"height": 9},
        when=STATES,
    ),
    *listing(f"{V1}/saved-factors/", organization="organization"),
    post(
        f"{V1}/saved-factors/",
        adders,
        {"name": "New", "parameters": FACTOR, "organization_id": "{organization}"},
    ),
    get(f"{V1}/saved-factors/{{saved_factor}}/", members),
    delete(f"{V1}/saved-factors/{{saved_factor}}/", writers),
]

PREPARING = [
    *listing(f"{V1}/inventories/", facility="facility", organization="organization"),
    post(f"{V1}/inventories/", adders, {"facility_id": "{facility}", "year": 2020}, when=STATES),
    get(f"{YEAR}/", members),
    patch(f"{YEAR}/", writers, {"fill": "estimate"}),
    delete(f"{YEAR}/", writers, when=[DRAFT]),
    post(f"{YEAR}/explain/", writers, {"code": "limit-exceeded", "text": "New"}),
    post(f"{YEAR}/amend/", writers, {"reason": "New"}, when=[SUBMITTED]),
    post(f"{YEAR}/withdraw-amendment/", writers, when=[]),  # The amended year has changes.
    *rows(f"{YEAR}/operations/", "operation", TRUCKS | ROUTING, ROUTING),
    *rows(f"{YEAR}/throughputs/", "throughput", AMOUNT, AMOUNT),
    get(f"{YEAR}/throughputs/?operation={{operation}}", members),
    post(f"{YEAR}/throughputs/bulk/", writers, {"replace": True, "throughputs": [AMOUNT]}),
    *rows(f"{YEAR}/control-devices/", "device", DEVICE, DEVICE),
    *rows(f"{YEAR}/permit-limits/", "limit", AMOUNT, AMOUNT),
    get(f"{YEAR}/files/", both_sides),
    post(f"{YEAR}/files/", writers, {"file": SHEET}),
    get(f"{YEAR}/files/{{draft_file}}/", members),
    get(f"{YEAR}/files/{{draft_file}}/content/", members),
    delete(f"{YEAR}/files/{{draft_file}}/", writers),
    get(f"{YEAR}/files/{{signed_file}}/", both_sides),
    get(f"{YEAR}/files/{{signed_file}}/content/", both_sides),
    delete(f"{YEAR}/files/{{signed_file}}/", Audience(WRITERS, forbidden=MEMBERS | AGENCY)),
]

IMPORTING = [
    *listing(f"{V1}/imports/", organization="organization"),
    post(f"{V1}/imports/", any_writer, {"file": SHEET}),
    post(f"{V1}/imports/", adders, {"file": SHEET, "inventory": "{inventory}"}),
    post(f"{V1}/imports/", adders, {"file": SHEET, "organization_id": "{organization}"}),
    get(f"{V1}/imports/{{import}}/", members),
    post(f"{V1}/imports/{{import}}/answer/", writers, {"year": 2025}),
    post(f"{V1}/imports/{{import}}/confirm/", writers),
    delete(f"{V1}/imports/{{import}}/", writers),
    get(f"{YEAR}/template.xlsx", members),
]

VERSIONED = ("results/", "findings/", *REPORTS)
READING = [
    *(get(f"{YEAR}/{name}", both_sides) for name in VERSIONED),
    *(get(f"{YEAR}/{name}?version={{version}}", both_sides) for name in (*VERSIONED, "files/")),
    *(get(f"{YEAR}/{name}?version={{unsigned}}", members) for name in (*VERSIONED, "files/")),
    get(f"{YEAR}/snapshot.json?version={{version}}", both_sides),
    get(f"{YEAR}/snapshot.json?version={{unsigned}}", no_user),
    get(f"{YEAR}/history/", both_sides),
]

REVIEWING = [
    *listing(f"{V1}/submissions/", inventory="inventory", facility="facility", agency="agency"),
    get(f"{V1}/submissions/?pdf_sha256={{pdf_sha256}}", users),
    get(f"{SUBMISSION}/", both_sides),
    get(f"{SUBMISSION}/differences/", both_sides),
    get(f"{SUBMISSION}/comments/", both_sides),
    post(
        f"{SUBMISSION}/comments/",
        reviewers,
        {"text": "New", "operation_id": "{signed_operation}"},
        when=STATES,
    ),
    post(f"{SUBMISSION}/accept/", reviewers, when=STATES),
    post(f"{SUBMISSION}/return/", reviewers, {"reason": "New"}, when=STATES),
    get(f"{V1}/review-queue/", any_agency),
    get(f"{V1}/review-queue/?agency={{agency}}", named_agency),
    get(f"{V1}/unfiled-facilities/?year=2025", any_agency, shows_register=True),
    get(f"{V1}/unfiled-facilities/?year=2024&agency={{agency}}", named_agency, shows_register=True),
    get(f"{V1}/agencies/{{agency}}/years/2025/cers.zip", agency),
    get(f"{V1}/agencies/{{agency}}/years/2025/ff10.csv", agency),
    *listing(f"{V1}/thresholds/", agency="agency"),
    post(
        f"{V1}/thresholds/",
        Audience({"agency-admin"}, forbidden=USERS, declined={"other-agency-admin"}),
        THRESHOLD | {"agency_id": "{agency}", "against": "actual"},
    ),
    get(f"{V1}/thresholds/{{threshold}}/", both_sides),
    delete(f"{V1}/thresholds/{{threshold}}/", Audience({"agency-admin"}, MEMBERS | AGENCY)),
]

API = [*SHARED, *TOTALS, *FACILITIES, *PREPARING, *IMPORTING, *READING, *REVIEWING]
