"""Who may open and post each page. A body is one that works, so only the caller decides."""

from tests.access.rules import (
    AGENCY,
    DRAFT,
    MEMBERS,
    STATES,
    SUBMITTED,
    USERS,
    WRITERS,
    WRITERS_ELSEWHERE,
    Audience,
    administrator,
    agency,
    agency_admin,
    any_writer,
    anyone,
    both_sides,
    certifiers,
    form,
    get,
    members,
    no_user,
    nothing_there,
    owner,
    post,
    reviewers,
    users,
    writers,
)
from tests.access.world import SHEET
from tests.cast import PASSWORD

YEAR = "/inventories/{inventory}"
ORGANIZATION = "/people/organizations/{organization}"
AGENCY_TEAM = "/people/agencies/{agency}"

NEW_PASSWORD = {"new_password": "threshing-floor-7", "new_password_again": "threshing-floor-7"}
FACILITY = {"name": "New", "kind": "quarry", "country": "US", "units": "us", "storage_unit": "bu"}
OPERATION = {"name": "New", "code": "N1", "source": "elevator.shipping-truck"}
OPERATION |= {"passes": 1, "capture": 100, "device1": "{device}", "revision": "{entry_revision}"}
DEVICE = {"name": "New", "kind": "cyclone", "efficiency": 70, "revision": 1}
LIMIT = {"entry": "{entry}", "measure": "throughput", "stage": "receiving", "amount": 9}
LIMIT |= {"unit": "ton", "period": "calendar", "revision": 1}
POINT = {"code": "N1", "type_code": "2", "revision": 1}
THRESHOLD = {"program": "New", "pollutant": "NOX", "amount": 5, "unit": "ton", "citation": "Rule"}

SIGNING_IN = [
    *form("/login/", anyone, {"username": "colleague", "password": PASSWORD}, stores=False),
    *form("/login/code/", users, stores=False),
    post("/logout/", anyone, stores=False),
    *form("/password/forgotten/", anyone, stores=False),
    *form("/password/reset/?user=colleague&key={reset_key}", anyone, NEW_PASSWORD),
    *form("/password/reset/?user=owner&key={reset_key}", nothing_there, NEW_PASSWORD),
    *form("/join/?key={join_key}", anyone, {"username": "newcomer"} | NEW_PASSWORD),
    *form("/join/?key=wrong", nothing_there, {"username": "newcomer"} | NEW_PASSWORD),
    # The key is right, but the installation has its administrator.
    *form("/setup/?key={setup_key}", nothing_there, {"username": "new", "organization": "New"}),
]

ONES_OWN = [
    get("/", users),
    get("/factors/", users),
    get("/factors/elevator.handling/", users),
    *form("/account/", users, {"email": "new@example.org", "password": PASSWORD}),
    *form("/account/password/", users, {"password": PASSWORD} | NEW_PASSWORD),
    *form("/account/two-step/", users, stores=False),
    *form("/account/two-step/setup/", users, stores=False),
    *form("/account/tokens/", users, {"name": "New", "access": "read"}),
    post("/account/tokens/{preparers_token}/revoke/", Audience({"preparer"})),
    get("/jobs/{certifiers_job}/", Audience({"certifier"})),
]

PEOPLE = [
    get("/people/", users),
    get(f"{ORGANIZATION}/", members),
    *form(f"{ORGANIZATION}/settings/", owner, {"name": "New"}),
    *form(f"{ORGANIZATION}/invite/", owner, {"role": "admin"}),
    post(f"{ORGANIZATION}/invitations/{{invitation}}/revoke/", owner),
    *form(f"{ORGANIZATION}/members/{{member}}/", owner, {"role": "admin"}),
    *form(f"{ORGANIZATION}/members/{{member}}/remove/", owner),
    # One may leave, but not promote oneself.
    *form(f"{ORGANIZATION}/members/{{viewer}}/remove/", Audience({"owner", "viewer"}, MEMBERS)),
    post(f"{ORGANIZATION}/members/{{viewer}}/", owner, {"role": "admin"}),
    get(f"{AGENCY_TEAM}/", agency),
    *form(f"{AGENCY_TEAM}/settings/", agency_admin, {"name": "New"}),
    *form(f"{AGENCY_TEAM}/invite/", agency_admin, {"role": "admin"}),
    post(f"{AGENCY_TEAM}/invitations/{{agency_invitation}}/revoke/", agency_admin),
    *form(f"{AGENCY_TEAM}/members/{{agency_member}}/", agency_admin, {"role": "admin"}),
    *form(f"{AGENCY_TEAM}/members/{{agency_member}}/remove/", agency_admin),
    get("/installation/organizations/", administrator),
    get("/installation/agencies/", administrator),
    *form("/installation/organizations/new/", administrator, {"name": "New"}),
    *form("/installation/agencies/new/", administrator, {"name": "New"}),
    *form("/installation/organizations/{empty_organization}/", administrator),
    # The administrator has no way into a team that has members.
    *form(
        "/installation/organizations/{organization}/", Audience(set(), USERS - {"administrator"})
    ),
    *form("/installation/agencies/{agency}/", Audience(set(), USERS - {"administrator"})),
]

FACILITIES = [
    get("/facilities/?year=2025", users),
    get("/facilities/?year=2025&q=elevator", users),
    get("/facilities/new/", any_writer),
    post(
        "/facilities/new/",
        Audience(WRITERS, forbidden=USERS, declined=WRITERS_ELSEWHERE),
        FACILITY | {"organization": "{organization}", "year": 2025},
    ),
    get("/facilities/{facility}/", members),
    post("/facilities/{facility}/", writers, {"year": 2020}, when=STATES),
    *form(
        "/facilities/{facility}/edit/",
        writers,
        FACILITY | {"revision": "{facility_revision}"},
        when=STATES,
    ),
    *form("/facilities/{facility}/delete/", owner, when=[DRAFT]),
    get("/saved-factors/", users),
    *form("/saved-factors/{saved_factor}/delete/", writers),
]

PREPARING = [
    get(f"{YEAR}/", members),
    *form(f"{YEAR}/delete/", writers, when=[DRAFT]),
    get(f"{YEAR}/results/", members),
    post(f"{YEAR}/results/", writers, {"fill": "estimate", "entry": "{entry}"}),
    post(f"{YEAR}/results/", writers, {"code": "limit-exceeded", "text": "New", "seen": "{seen}"}),
    *form(f"{YEAR}/operations/new/", writers, OPERATION),
    *form("/operations/{entry}/", writers, OPERATION),
    post("/operations/{entry}/?preview", writers, OPERATION, when=STATES, stores=False),
    post(
        "/operations/{entry}/",
        writers,
        {"source": "own.factor", "use": "{saved_factor}"},
        when=STATES,
        stores=False,
    ),
    *form(
        "/operations/{entry}/amounts/",
        writers,
        {"0-unit": "ton", "0-m0": 9, "revision": "{entry_revision}"},
    ),
    *form("/operations/{entry}/retire/", writers, {"revision": "{entry_revision}"}),
    get(f"{YEAR}/controls/", members),
    *form(f"{YEAR}/controls/new/", writers, DEVICE),
    *form("/devices/{device}/", writers, DEVICE),
    *form("/devices/{device}/delete/", writers),
    get(f"{YEAR}/permits/", members),
    post(f"{YEAR}/permits/", writers, {"potential_basis": "limits", "revision": "{revision}"}),
    *form(f"{YEAR}/limits/new/", writers, LIMIT),
    *form("/limits/{limit}/", writers, LIMIT),
    *form("/limits/{limit}/delete/", writers),
    get(f"{YEAR}/files/", members),
    post(f"{YEAR}/files/", writers, {"file": SHEET}),
    get("/files/{draft_file}/", members),
    post("/files/{draft_file}/remove/", writers),
    post("/files/{signed_file}/remove/", Audience(WRITERS, forbidden=MEMBERS | AGENCY)),
]

IMPORTING = [
    *form("/import/", any_writer, {"file": SHEET}),
    *form("/import/?inventory={inventory}", writers, {"file": SHEET}),
    get("/import/{import}/", members),
    post("/import/{import}/", writers, {"confirm": ""}),
    post("/import/{import}/discard/", writers),
    get(f"{YEAR}/template.xlsx", members),
]

REPORTS = ("report.pdf", "report.xlsx", "report.csv", "cers.zip", "ff10.csv")
EXPORTING = [
    *(get(f"{YEAR}/{name}", both_sides) for name in ("downloads/", *REPORTS)),
    *(get(f"{YEAR}/{name}?version={{version}}", both_sides) for name in ("downloads/", *REPORTS)),
    *(get(f"{YEAR}/{name}?version={{unsigned}}", members) for name in ("downloads/", *REPORTS)),
    get(f"{YEAR}/downloads/settings/", members),
    *form(
        f"{YEAR}/downloads/codes/",
        writers,
        {"program_system_code": "NEW", "revision": "{facility_revision}"},
        when=STATES,
    ),
    *form(f"{YEAR}/release-points/new/", writers, POINT, when=STATES),
    *form(f"{YEAR}/release-points/{{point}}/", writers, POINT, when=STATES),
    *form(f"{YEAR}/release-points/{{point}}/remove/", writers, when=STATES),
    *form(
        "/operations/{entry}/exports/",
        writers,
        {"stack": "{point}", "fugitive_point": "{fugitive_point}", "revision": "{entry_revision}"},
    ),
    *form("/devices/{device}/exports/", writers, {"revision": 1}),
]

SUBMITTING = [
    get(f"{YEAR}/certify/", members),
    get(f"{YEAR}/certify/preview.pdf", members),
    post(
        f"{YEAR}/certify/", certifiers, {"shown": "{digest}", "agreed": "on", "password": PASSWORD}
    ),
    *form(f"{YEAR}/amend/", writers, {"reason": "New"}, when=[SUBMITTED]),
    *form(f"{YEAR}/withdraw-amendment/", writers, when=[]),  # The amended year has changes.
    get(f"{YEAR}/submission/", both_sides),
    get(f"{YEAR}/history/", both_sides),
    get(f"{YEAR}/versions/{{version}}/", both_sides),
    get(f"{YEAR}/versions/{{version}}/snapshot.json", both_sides),
    get(f"{YEAR}/versions/{{unsigned}}/", no_user),
    get(f"{YEAR}/versions/{{unsigned}}/snapshot.json", no_user),
    get("/files/{signed_file}/", both_sides),
    get("/check-pdf/", users),
    post("/check-pdf/", users, {"file": "{pdf_of_record}"}, when=STATES, stores=False),
]

any_agency = Audience(AGENCY | {"other-agency-admin"})
REVIEWING = [
    get("/review/", any_agency),
    get("/review/?q=elevator&sort=change", any_agency),
    get("/review/?agency={agency}", agency),
    get("/review/?after={filing}", any_agency),
    get("/review/?state=unfiled&year=2025&after={facility}", any_agency, shows_register=True),
    get("/review/?state=late&year=2024", any_agency, shows_register=True),
    *(
        post(
            f"{YEAR}/versions/{{version}}/review/",
            reviewers,
            {"step": step, "text": "New", "operation": "{signed_operation}"},
            when=STATES,
        )
        for step in ("comment", "accept", "return")
    ),
    post(f"{YEAR}/versions/{{unsigned}}/review/", no_user, {"step": "accept"}),
    *(
        get(f"/agencies/{{agency}}/{name}?year=2025&by={by}", agency)
        for name in ("totals/", "totals.csv")
        for by in ("county", "industry", "source", "year")
    ),
    get("/agencies/{agency}/exports/2025/", agency),
    get("/agencies/{agency}/exports/2025/cers.zip", agency),
    get("/agencies/{agency}/exports/2025/ff10.csv", agency),
    get("/agencies/{agency}/thresholds/", agency),
    post("/agencies/{agency}/thresholds/", agency_admin, THRESHOLD),
    *form("/thresholds/{threshold}/delete/", agency_admin),
]

PAGES = [
    *SIGNING_IN,
    *ONES_OWN,
    *PEOPLE,
    *FACILITIES,
    *PREPARING,
    *IMPORTING,
    *EXPORTING,
    *SUBMITTING,
    *REVIEWING,
]
