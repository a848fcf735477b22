"""Holds the product to the tables in pages.py and api.py. A new route needs a line in one."""

import copy
import re
import uuid
from collections import defaultdict

import pytest
from django.urls import URLResolver, get_resolver, resolve

from accounts.models import Agency, User
from inventory.actions.facilities import change_facility
from tests.access.api import API
from tests.access.pages import PAGES
from tests.access.rules import (
    AGENCY,
    AMENDED,
    CALLERS,
    DONE,
    DRAFT,
    MEMBERS,
    READ_ONLY_TOKENS,
    STATES,
    SUBMITTED,
    both_sides,
    get,
    names_in,
)
from tests.access.world import RENAMED, SIGNED, THEIRS, UNSIGNED

RULES = [*PAGES, *API]
METHODS = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE"}
# Those who belong to our organization or our agency and to nothing else, and the administrator.
ONE_SIDED = ["owner", "agency-admin", "preparer", "certifier", "administrator"]
ALSO_ASKING = {
    DRAFT: ["viewer", "owner", "reviewer", "agency-admin", "stranger"],
    SUBMITTED: ["owner", "reviewer"],
}


def cases(world, rule):
    """(state, ids) for each year that has all that the rule names; once if it names no year's."""
    for states in ([None], STATES):
        if found := [(s, world.ids[s]) for s in states if rule.names <= world.ids[s].keys()]:
            return found
    raise LookupError(f"No year has all the ids of {rule}")


def working_case(world, rule):
    """(caller, ids) with which the request is done, or else ones with which it is refused."""
    tries = [(who, state, ids) for state, ids in cases(world, rule)[::-1] for who in ONE_SIDED]
    caller, _, ids = next((t for t in tries if rule.expects(*t[:2]) == DONE), tries[0])
    return caller, ids


def requests_for(world, rule):
    """Every caller asks in the state with most to hide. Those whom a state affects ask in all."""
    *others, fullest = cases(world, rule)
    yield from ((rule.method, caller, *fullest) for caller in CALLERS)
    for state, ids in others:
        yield from ((rule.method, caller, state, ids) for caller in ALSO_ASKING[state])
    if rule.method == "GET":
        yield from (("HEAD", caller, *fullest) for caller in ("viewer", "other-agency-admin"))


def secrets_from(caller, rule):
    user = READ_ONLY_TOKENS.get(caller, caller) if rule.is_api else caller
    secrets = [] if user in ("stranger", "consultant", "other-agency-admin") else [*THEIRS]
    if user not in MEMBERS:
        secrets += UNSIGNED
    if user not in MEMBERS | AGENCY:
        secrets += SIGNED
    if user not in MEMBERS and not (user in AGENCY and rule.shows_register):
        secrets.append(RENAMED.lower())
    return secrets


def leaks(answer, secrets):
    """Each with the text around it. It must begin a word, as a random token may hold anything."""
    found = (re.search(rf"(?<![a-z0-9]){re.escape(secret)}", answer.text) for secret in secrets)
    return [answer.text[max(at.start() - 40, 0) : at.end() + 40] for at in found if at]


def steady(answer, *ids):
    """The answer without what differs each time: CSRF tokens, a CERS file's id, times, `ids`."""
    fleeting = [r"\b[a-z0-9]{64}\b", r'id="_[-\w]+"', r"\d\d:\d\d:\d\d[.\d]*", *map(str, ids)]
    return answer.status, answer.changed, re.sub("|".join(fleeting), "", answer.text).splitlines()


@pytest.mark.parametrize("rule", RULES, ids=str)
def test_each_caller_gets_what_the_table_says_and_sees_nothing_more(world, ask, rule):
    faults = []
    for method, caller, state, ids in requests_for(world, rule):
        answer = ask(caller, rule, ids, method=method)
        case = f"{method} by {caller}" + (f", year {state}" if state else "")
        if (got := answer.outcome(rule)) != (expected := rule.expects(caller, state)):
            faults.append(f"{case}: {got}, and not {expected}")
        for shown in leaks(answer, secrets_from(caller, rule)):
            faults.append(f"{case}: shows {shown!r}")
    assert not faults, "\n".join(faults)


def routes(resolver, prefix=""):
    for entry in resolver.url_patterns:
        route = prefix + str(entry.pattern).removeprefix("^")
        yield from routes(entry, route) if isinstance(entry, URLResolver) else [(route, entry.name)]


def rules_by_route(world):
    found = defaultdict(list)
    for rule in RULES:
        match = resolve(rule.route.format_map(cases(world, rule)[0][1]))
        found[match.route, match.url_name].append(rule)
    return found


def test_every_route_is_in_the_table(world, db):
    missing = set(routes(get_resolver())) - rules_by_route(world).keys()
    assert not missing, "Say in pages.py or api.py who may use these."


def test_every_method_that_a_route_allows_is_in_the_table(world, ask):
    allowed = []
    for (route, name), rules in rules_by_route(world).items():
        listed = {rule.method for rule in rules}
        caller, ids = working_case(world, rules[0])
        caller = caller if rules[0].audience.needs_login else "nobody"
        for method in sorted(METHODS - listed - ({"HEAD"} if "GET" in listed else set())):
            status = ask(caller, rules[0], ids, method=method).status
            if status != (404 if name == "no-route" else 405):
                allowed.append(f"{method} /{route}: {status}")
    assert not allowed, "\n".join(allowed)


def test_no_other_site_can_write_with_a_users_cookie(world, ask):
    for rule in RULES:
        if rule.stores:
            caller, ids = working_case(world, rule)
            assert ask(caller, rule, ids, forged=True).outcome(rule) == 403, rule


def names_beside_the_first_in_the_path(rule):
    """The first one's owner decides who is let in. The view must check the others itself."""
    return sorted(rule.names - set(names_in(rule.route)[:1]))


@pytest.mark.parametrize(
    "rule", [rule for rule in RULES if names_beside_the_first_in_the_path(rule)], ids=str
)
def test_anothers_id_in_ones_own_request_is_like_an_id_of_nothing(world, ask, rule):
    caller, ids = working_case(world, rule)
    for name in names_beside_the_first_in_the_path(rule):
        if isinstance(theirs := world.their_ids.get(name), uuid.UUID):
            nothing = uuid.uuid4()
            answer = ask(caller, rule, ids | {name: theirs})
            control = ask(caller, rule, ids | {name: nothing})
            assert answer.status < 500, name
            assert not answer.changed, name
            assert not leaks(answer, THEIRS), name
            assert steady(answer, theirs) == steady(control, nothing), name


def test_amending_changes_nothing_that_anyone_outside_can_read(world, ask):
    """This also catches what no marker can: a total, a count, a status, an order."""
    ids = world.ids[SUBMITTED]
    reads = [
        (caller, rule)
        for rule in RULES
        if rule.method == "GET" and rule.names <= ids.keys() and not rule.shows_register
        if not rule.path.startswith("/account/two-step/setup/")  # A new key each time.
        for caller in ("reviewer", "stranger", "other-agency-admin", "administrator")
        if rule.expects(caller, SUBMITTED) == DONE
    ]
    before = [steady(ask(caller, rule, ids)) for caller, rule in reads]
    copy.deepcopy(world.years[SUBMITTED]).amend(UNSIGNED, RENAMED)
    for (caller, rule), was in zip(reads, before, strict=True):
        assert steady(ask(caller, rule, ids)) == was, f"{caller}: {rule}"


@pytest.mark.parametrize("signed", [False, True], ids=["in draft", "signed"])
def test_a_facility_that_changes_agency_shows_each_only_what_it_was_sent(world, ask, signed):
    year, ids = copy.deepcopy(world.years[AMENDED]), world.ids[AMENDED]
    admin = User.objects.get(username="other-agency-admin")
    change_facility(user=year.user, facility=year.facility, agency=Agency.objects.of(admin).get())
    if signed:
        year.inventory.refresh_from_db()
        year.submit(admin, UNSIGNED)
    for rule in RULES:
        if rule.method == "GET" and rule.names and rule.names <= ids.keys():
            first = ask("reviewer", rule, ids)
            assert first.status < 500, rule
            assert not leaks(first, [*UNSIGNED, RENAMED.lower()]) or rule.shows_register, rule
            if not signed:
                second = ask("other-agency-admin", rule, ids)
                assert second.outcome(rule) == rule.expects("other-agency-admin", AMENDED), rule
                assert not leaks(second, [*UNSIGNED, *SIGNED]), rule
            elif rule.names & {"version", "submission"}:
                assert ask("other-agency-admin", rule, ids).status == 404, rule
    assert (
        ask("reviewer", get("/inventories/{inventory}/submission/", both_sides), ids).status == 200
    )


@pytest.mark.parametrize("state", [DRAFT, AMENDED])
def test_a_member_does_see_each_marker_in_each_kind_of_file(world, ask, state):
    """Or else finding none elsewhere would prove nothing."""
    ids = world.ids[state]
    answers = {
        rule.path.rpartition("}/")[2] or rule.path: ask("viewer", rule, ids)
        for rule in PAGES
        if rule.method == "GET" and rule.names <= ids.keys() and rule.names - {"version"}
    }
    word, tons, limit = UNSIGNED
    for name in ("report.pdf", "report.xlsx", "report.csv", "cers.zip", "ff10.csv"):
        assert RENAMED.lower() in answers[name].text, name
    for name in ("report.pdf", "report.xlsx", "report.csv", "cers.zip"):
        assert f"{word} operation" in answers[name].text, name
        assert leaks(answers[name], [tons]), name
    everything = "\n".join(answer.text for answer in answers.values())
    assert limit in everything
    for thing in ("note", "device", "limit", "explanation", "point", "file", "content", "import"):
        assert f"{word} {thing}" in everything, thing
