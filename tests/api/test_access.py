"""Who may use which route. A route that is not in the table fails the test."""

import pytest
from django.db import transaction

from tests.api.routes import call, routes

WRITERS = {"preparer", "certifier", "owner"}
MEMBERS = WRITERS | {"viewer"}
AGENCY = {"reviewer", "agency_admin"}
EVERYBODY = MEMBERS | AGENCY | {"stranger", "other_reviewer"}
OWN = "facilities release_points inventories operations throughputs control_devices permit_limits"

# Who may, who else may know that it is there (403 and not 404), and the routes.
TABLE = [
    (EVERYBODY, EVERYBODY, "calculate sources_retrieve agencies_retrieve"),
    (EVERYBODY, EVERYBODY, "totals_list facilities_list inventories_list submissions_list"),
    (EVERYBODY, EVERYBODY, "imports_list saved_factors_list thresholds_list organizations_list"),
    (EVERYBODY, EVERYBODY, "sources_list commodities_list agencies_list"),
    (MEMBERS, MEMBERS, " ".join(f"{word}_retrieve" for word in OWN.split())),
    (MEMBERS, MEMBERS, "release_points_list operations_list throughputs_list control_devices_list"),
    (MEMBERS, MEMBERS, "permit_limits_list imports_retrieve saved_factors_retrieve"),
    (MEMBERS, MEMBERS, "organizations_retrieve reports_template"),
    (WRITERS, MEMBERS, " ".join(f"{word}_partial_update" for word in OWN.split())),
    (WRITERS, MEMBERS, " ".join(f"{word}_destroy" for word in OWN.split()[1:])),
    (WRITERS, MEMBERS, "release_points_create operations_create throughputs_create files_create"),
    (WRITERS, MEMBERS, "control_devices_create permit_limits_create throughputs_bulk"),
    (WRITERS, MEMBERS, "inventories_explain inventories_amend saved_factors_destroy"),
    (WRITERS, MEMBERS, "imports_answer imports_confirm imports_destroy"),
    (WRITERS, MEMBERS | AGENCY, "files_destroy"),
    ({"owner"}, MEMBERS, "facilities_destroy"),
    (WRITERS | {"stranger"}, EVERYBODY, "saved_factors_create imports_create"),
    (WRITERS, EVERYBODY, "facilities_create inventories_create"),
    (MEMBERS | AGENCY, set(), "results_retrieve findings_list history_list comments_list"),
    (MEMBERS | AGENCY, set(), "files_list files_retrieve files_content thresholds_retrieve"),
    (MEMBERS | AGENCY, set(), "submissions_retrieve submissions_differences reports_snapshot"),
    (MEMBERS | AGENCY, set(), "reports_pdf reports_xlsx reports_csv reports_cers reports_ff10"),
    (AGENCY, MEMBERS, "comments_create submissions_accept submissions_return"),
    (AGENCY, set(), "agency_exports_cers agency_exports_ff10"),
    (AGENCY | {"other_reviewer"}, EVERYBODY, "review_queue_list unfiled_facilities_list"),
    ({"agency_admin"}, EVERYBODY, "thresholds_create"),
    ({"agency_admin"}, MEMBERS | AGENCY, "thresholds_destroy"),
]
RULES = {name: (may, knows) for may, knows, names in TABLE for name in names.split()}
# Allowed, but the year is an amendment in draft.
IN_CONFLICT = {"inventories_amend", "inventories_destroy", "facilities_destroy"}
# They may add to what is their own, so what is refused is the id in the body.
FOREIGN_ID = {
    ("stranger", "facilities_create"),
    ("stranger", "inventories_create"),
    ("other_reviewer", "thresholds_create"),
}


@pytest.fixture(autouse=True)
def no_typesetting(monkeypatch):
    monkeypatch.setattr("submissions.record.render_pdf", lambda report, **options: b"%PDF")


def outcomes(api, ids):
    found = {}
    for route in routes():
        with transaction.atomic():
            found[route[0]] = call(api, route, ids).status_code
            transaction.set_rollback(True)
    return {name: "done" if status < 300 else status for name, status in found.items()}


def expected(who, name):
    may, knows = RULES[name]
    if who in may:
        return 409 if name in IN_CONFLICT else "done"
    return 400 if (who, name) in FOREIGN_ID else 403 if who in knows else 404


@pytest.mark.parametrize("who", sorted(EVERYBODY))
def test_each_role_gets_what_the_table_says(request, api_of, ids, who):
    api = api_of(request.getfixturevalue(who))
    assert outcomes(api, ids) == {name: expected(who, name) for name in RULES}


def test_a_read_only_token_writes_nowhere_and_no_token_gets_nowhere(api_of, owner, client, ids):
    api = api_of(owner, writable=False)
    writes = [route for route in routes() if route[1] != "GET" and route[0] != "calculate"]
    assert {call(api, route, ids).status_code for route in writes} == {403}
    api.client = client
    assert set(outcomes(api, ids).values()) == {401}


def test_no_list_shows_an_outsider_anything(api_of, stranger, other_reviewer, ids):
    public = {"sources_list", "commodities_list", "agencies_list"}
    secret = [str(pk) for word, pk in ids.items() if word not in ("sources", "years")]
    for api in (api_of(stranger), api_of(other_reviewer)):
        for route in routes():
            if route[0].endswith("_list") and route[0] not in public:
                text = call(api, route, ids).text
                assert not [pk for pk in secret if pk in text], route
