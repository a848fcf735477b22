"""Two organizations and two agencies, with one of everything that has an id.

Whatever is typed carries a marker word, by which it is known wherever it turns up.
"""

from dataclasses import dataclass
from decimal import Decimal

from django.contrib.auth.tokens import default_token_generator

from accounts import first_run
from accounts.invitations import invite, invite_first_admin
from accounts.models import Agency, Organization
from accounts.tokens import issue_token
from imports.actions import start_import
from inventory.actions.devices import add_device
from inventory.actions.facilities import change_facility
from inventory.actions.operations import add_operation
from inventory.actions.permits import add_limit, add_threshold
from inventory.actions.release_points import add_release_point
from inventory.actions.saved_factors import save_factor
from inventory.actions.years import explain_finding
from jobs.models import Job
from submissions.actions.amending import amend_inventory
from submissions.actions.files import attach_file
from submissions.actions.reviewing import add_comment
from submissions.actions.signing import submit_inventory
from submissions.preparing import propose
from submissions.record import pdf_of_record
from submissions.snapshots import sha256
from tests.access.rules import AMENDED, DRAFT, SUBMITTED
from tests.cast import EXAMPLE_1, make_facility, make_inventory, make_user, set_tons

SHEET = b"operation,source,amount,unit\nImported,elevator.shipping-barge,20,ton\n"
FACTOR = {"factor_pm": "1", "citation": "Example stack test"}


@dataclass(frozen=True)
class Marker:
    word: str
    tons: int
    limit: str

    def __iter__(self):
        return iter((self.word.lower(), str(self.tons), self.limit))


UNSIGNED = Marker("Quince", 7654320, "31415.25")  # For the organization alone.
SIGNED = Marker("Medlar", 6543210, "27182.75")  # For its agency too.
THEIRS = Marker("Damson", 5432170, "16180.25")  # The other organization's.
# A facility's name and county of today, which are in the draft and in its agency's register.
RENAMED = "Bullace"


@dataclass
class World:
    ids: dict  # By the state of a year; under None, those that belong to no year.
    their_ids: dict
    years: dict


def build_world():
    ours, theirs = (Organization.objects.create(name=name) for name in ("Example", "Other"))
    agency, their_agency = (
        Agency.objects.create(name=name, due_month=4, due_day=1, program_system_code="KSDOHE")
        for name in ("Example Air Agency", "Other Air Agency")
    )
    viewer = make_user("viewer", organization=ours, role="viewer")
    preparer = make_user("preparer", organization=ours, role="preparer")
    certifier = make_user("certifier", organization=ours, role="certifier")
    owner = make_user("owner", organization=ours, role="admin")
    stranger = make_user("stranger", organization=theirs, role="admin")
    consultant = make_user("consultant", organization=theirs, role="admin")
    consultant.memberships.create(organization=ours, role="viewer")
    reviewer = make_user("reviewer", agency=agency, role="reviewer")
    agency_admin = make_user("agency-admin", agency=agency, role="admin")
    their_admin = make_user("other-agency-admin", agency=their_agency, role="admin")
    administrator = make_user("administrator")
    setup_key = first_run.setup_path().partition("=")[2]
    administrator.is_superuser = administrator.is_staff = True
    administrator.save()

    colleague = make_user("colleague", organization=ours, role="viewer")
    empty = Organization.objects.create(name="Empty")
    issue_token(user=preparer, name="Script")
    shared = _teams(owner, agency_admin, colleague, UNSIGNED) | {
        "any_agency": agency.pk,
        "viewer": viewer.memberships.get().pk,
        "preparers_token": preparer.api_tokens.get().pk,
        "empty_organization": empty.pk,
        "join_key": invite_first_admin(user=administrator, team=empty).partition("=")[2],
        "reset_key": default_token_generator.make_token(colleague),
        "setup_key": setup_key,
    }
    their_colleague = make_user("their-colleague", organization=theirs, role="viewer")
    their_ids = _teams(stranger, their_admin, their_colleague, THEIRS)

    years = {
        DRAFT: Year(certifier, agency, f"{RENAMED} new elevator").fill(UNSIGNED),
        SUBMITTED: Year(certifier, agency, f"{SIGNED.word} north elevator").fill(SIGNED),
        AMENDED: Year(certifier, agency, f"{SIGNED.word} south elevator").fill(SIGNED),
    }
    years[DRAFT].upload(UNSIGNED)
    years[SUBMITTED].submit(reviewer, SIGNED)
    years[AMENDED].submit(reviewer, SIGNED).amend(UNSIGNED, RENAMED)
    their_year = Year(stranger, their_agency, f"{THEIRS.word} elevator").fill(THEIRS)
    their_year.submit(their_admin, THEIRS).amend(THEIRS, THEIRS.word)

    shared["certifiers_job"] = Job.objects.filter(user=certifier).first().pk
    ids = {state: shared | year.ids() for state, year in years.items()}
    return World(ids | {None: shared}, their_ids | their_year.ids(), years)


def _teams(admin, agency_admin, colleague, marker):
    organization = admin.memberships.get().organization
    agency = agency_admin.agency_memberships.get().agency
    invite(user=admin, team=organization, role="viewer", email=f"{marker.word}@example.org")
    invite(user=agency_admin, team=agency, role="reviewer")
    fellow = make_user(f"{colleague.username}-at-agency", agency=agency, role="reviewer")
    name = f"{marker.word} factor"
    factor = save_factor(user=admin, organization=organization, name=name, parameters=FACTOR)
    threshold = add_threshold(
        user=agency_admin, agency=agency, program="Fee", pollutant="NOX", amount=5, citation="Rule"
    )
    return {
        "organization": organization.pk,
        "member": colleague.memberships.get().pk,
        "invitation": organization.invitations.get().pk,
        "saved_factor": factor.pk,
        "agency": agency.pk,
        "agency_member": fellow.agency_memberships.get().pk,
        "agency_invitation": agency.invitations.get().pk,
        "threshold": threshold.pk,
    }


class Year:
    """A facility's 2025, taken step by step to the state that is wanted."""

    def __init__(self, user, agency, name):
        self.user = user
        self.facility = make_facility(user, name, agency=agency, agency_identifier=name[-14:])
        self.inventory = make_inventory(user, self.facility, operations=EXAMPLE_1[:1])
        self.rows, self.values = {}, {}

    def fill(self, marker):
        user, inventory, word = self.user, self.inventory, marker.word
        in_year, n = {"user": user, "inventory": inventory}, inventory.version
        entry = add_operation(
            **in_year,
            name=f"{word} operation {n}",
            source="elevator.shipping-truck",
            note=f"{word} note",
        )
        set_tons(user, entry, marker.tons)
        device = add_device(**in_year, name=f"{word} device {n}", kind="cyclone", efficiency=80)
        limit = add_limit(
            **in_year, amount=Decimal(marker.limit), unit="ton", reference=f"{word} limit"
        )
        explanation = f"{word} explanation"
        explain_finding(**in_year, code="limit-exceeded", operation="", text=explanation)
        at_facility = {"user": user, "facility": self.facility, "description": f"{word} point"}
        self.rows |= {
            "entry": entry,
            "operation": entry.operation,
            "throughput": entry.throughputs.get(),
            "device": device,
            "limit": limit,
            "point": add_release_point(**at_facility, code=f"S{n}", type_code="2"),
            "fugitive_point": add_release_point(**at_facility, code=f"F{n}", type_code="1"),
            "draft_file": attach_file(
                **in_year, name=f"{word} file {n}.txt", content=f"{word} content".encode()
            ),
        }
        self.values |= {"seen": explanation, "unsigned": n}
        return self

    def upload(self, marker):
        self.rows["import"] = start_import(
            user=self.user,
            organization=self.facility.organization,
            inventory=self.inventory,
            name=f"{marker.word} import.csv",
            content=SHEET.replace(b"Imported", f"{marker.word} row".encode()),
        )

    def submit(self, reviewer, marker):
        shown = propose(self.inventory).digest
        submission = submit_inventory(user=self.user, inventory=self.inventory, shown=shown)
        add_comment(user=reviewer, submission=submission, text=f"{marker.word} comment")
        self.rows |= {
            "submission": submission,
            "filing": submission.filing,
            "signed_file": self.rows.pop("draft_file"),
            "signed_operation": self.rows["operation"],
        }
        pdf = pdf_of_record(submission)
        self.values |= {"version": 1, "pdf_of_record": pdf, "pdf_sha256": sha256(pdf)}
        del self.values["unsigned"]
        return self

    def amend(self, marker, renamed):
        amend_inventory(user=self.user, inventory=self.inventory, reason=f"{marker.word} reason")
        self.facility = change_facility(
            user=self.user,
            facility=self.facility,
            name=f"{renamed} elevator {self.facility.name.split()[1]}",
            county=f"{renamed} county",
            street=f"{marker.word} street",
        )
        self.fill(marker).upload(marker)
        return self

    def ids(self):
        rows = self.rows | {"facility": self.facility, "inventory": self.inventory}
        for name in ("facility", "inventory", "entry"):
            rows[name].refresh_from_db()
        return {name: row.pk for name, row in rows.items()} | {
            **self.values,
            "revision": self.inventory.revision,
            "facility_revision": self.facility.revision,
            "entry_revision": rows["entry"].revision,
            "digest": propose(self.inventory).digest,
        }
