"""Who asks, and the words in which the tables say what each may do.

The rules: a stranger gets 404, a reader who writes gets 403, and an agency sees what was
submitted to it and never a draft.
"""

from dataclasses import dataclass, field
from string import Formatter

MEMBERS = {"viewer", "consultant", "preparer", "certifier", "owner"}
WRITERS = {"preparer", "certifier", "owner"}
AGENCY = {"reviewer", "agency-admin"}
# The consultant is a viewer here, and like the stranger an admin of another organization.
WRITERS_ELSEWHERE = {"stranger", "consultant"}
USERS = MEMBERS | AGENCY | {"stranger", "other-agency-admin", "administrator"}
READ_ONLY_TOKENS = {"owner's read-only token": "owner", "agency's read-only token": "agency-admin"}
CALLERS = sorted({*USERS, *READ_ONLY_TOKENS, "nobody"})

# The states of a year. Version 1 of an AMENDED year was submitted, and version 2 is in draft.
DRAFT, SUBMITTED, AMENDED = STATES = ("never submitted", "submitted", "amended")

DONE = "done"
DECLINED = "declined"  # The caller has the role, but the year's state or the body will not do.
SIGN_IN = "asked to sign in"


@dataclass
class Audience:
    """Whoever is not named gets 404."""

    may: set
    forbidden: set = frozenset()
    declined: set = frozenset()
    needs_login: bool = True


anyone = Audience(USERS | {"nobody"}, needs_login=False)
nothing_there = Audience(set(), needs_login=False)
no_user = Audience(set())
users = Audience(USERS)
administrator = Audience({"administrator"}, forbidden=USERS)

members = Audience(MEMBERS)
writers = Audience(WRITERS, forbidden=MEMBERS)
certifiers = Audience({"certifier", "owner"}, forbidden=MEMBERS)
owner = Audience({"owner"}, forbidden=MEMBERS)
both_sides = Audience(MEMBERS | AGENCY)

agency = Audience(AGENCY)
agency_admin = Audience({"agency-admin"}, forbidden=AGENCY)
reviewers = Audience(AGENCY, forbidden=MEMBERS)

# For addresses that name nothing, and so have nothing to hide behind a 404.
any_writer = Audience(WRITERS | WRITERS_ELSEWHERE, forbidden=USERS)


@dataclass
class Rule:
    """One request. `{names}` in its path and body stand for the ids that world.py gives."""

    method: str
    path: str
    audience: Audience
    body: dict = field(default_factory=dict)
    when: tuple = STATES  # In other states it is declined.
    stores: bool = False  # To count as done, it must change the database.
    shows_register: bool = False  # Facilities that name an agency, as they are called today.

    def __str__(self):
        return f"{self.method} {self.path}"

    @property
    def route(self):
        return self.path.partition("?")[0]

    @property
    def is_api(self):
        return self.path.startswith("/api/")

    @property
    def names(self):
        return {name for text in (self.path, *_texts(self.body)) for name in names_in(text)}

    def expects(self, caller, state):
        audience, user = self.audience, READ_ONLY_TOKENS.get(caller, caller)
        if caller in READ_ONLY_TOKENS and not self.is_api:
            user = "nobody"
        if user == "nobody" and audience.needs_login:
            return SIGN_IN
        if caller in READ_ONLY_TOKENS and self.is_api and self.stores:
            return 403
        if user in AGENCY and state == DRAFT and "inventory" in names_in(self.route):
            return 404
        if user in audience.may:
            return DONE if state in (None, *self.when) else DECLINED
        return DECLINED if user in audience.declined else 403 if user in audience.forbidden else 404


def get(path, audience, **options):
    """It stands for HEAD too."""
    return Rule("GET", path, audience, **options)


def post(path, audience, body=None, *, when=(DRAFT, AMENDED), stores=True):
    return Rule("POST", path, audience, body or {}, when, stores)


def patch(path, audience, body, *, when=(DRAFT, AMENDED)):
    return Rule("PATCH", path, audience, body, when, stores=True)


def delete(path, audience, *, when=(DRAFT, AMENDED)):
    return Rule("DELETE", path, audience, {}, when, stores=True)


def form(path, audience, body=None, **options):
    """A page that only those who may post it can open."""
    return get(path, audience), post(path, audience, body, **options)


def names_in(text):
    return [name for _, name, _, _ in Formatter().parse(text) if name]


def _texts(value):
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _texts(part)
