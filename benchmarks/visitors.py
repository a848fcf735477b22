"""People who use a server, and what each of them knows of its data."""

import json
import time
from dataclasses import dataclass, field
from http.client import HTTPConnection
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.db import transaction
from django.test import Client

from accounts.models import Agency, Organization, User
from accounts.tokens import issue_token
from benchmarks import plant
from benchmarks.measuring import check, check_tons
from inventory.models import Entry, Inventory

_CSRF = "x" * 32
_KEPT_ALIVE = 1  # Seconds. Gunicorn closes a connection after two.


class Reply(NamedTuple):
    seconds: float
    content: bytes

    def json(self) -> Any:
        return json.loads(self.content)


class Draft(NamedTuple):
    """A facility at work on its last year. The entry and operation are those of plant.SAVED."""

    facility: str
    name: str
    inventory: str
    entry: str
    operation: str
    county: str

    @property
    def pattern(self) -> plant.Pattern:
        return plant.BY_COUNTY[self.county]


@dataclass
class Visitor:
    """Has a token for the API and a session for the pages, and talks only to loopback."""

    port: int
    token: str
    session: str
    _connection: HTTPConnection | None = field(default=None, init=False)
    _used: float = field(default=0, init=False)

    def ask(self, path: str, method: str = "GET", body: str = "", kind: str = "") -> Reply:
        headers = {"Content-Type": kind} if kind else {}
        if path.startswith("/api/"):
            headers["Authorization"] = f"Token {self.token}"
        else:
            headers["Cookie"] = f"sessionid={self.session}; csrftoken={_CSRF}"
            headers |= {"X-CSRFToken": _CSRF, "HX-Request": "true"} if body else {}
        if self._connection is None or time.perf_counter() - self._used > _KEPT_ALIVE:
            self._connection = HTTPConnection("127.0.0.1", self.port, timeout=60)
            self._connection.connect()
        start, self._used = time.perf_counter(), 0
        self._connection.request(method, path, body.encode() or None, headers)
        response = self._connection.getresponse()
        content = response.read()
        self._used = time.perf_counter()
        check(response.status == 200, f"{method} {path}: {response.status} {content[:200]!r}")
        return Reply(self._used - start, content)

    def see(self, path: str, text: str) -> float:
        reply = self.ask(path)
        check(text.encode() in reply.content, f"{path} does not show “{text}”")
        return reply.seconds

    def stored(self, draft: Draft) -> dict[str, Any]:
        """The throughput to be changed, with its id and revision."""
        path = f"/api/v1/inventories/{draft.inventory}/throughputs/?operation={draft.operation}"
        return self.ask(path).json()["results"][0]

    def save_by_api(self, draft: Draft, tons: int) -> float:
        path = f"/api/v1/inventories/{draft.inventory}/throughputs/{self.stored(draft)['id']}/"
        return self.ask(path, "PATCH", json.dumps({"amount": tons}), "application/json").seconds

    def save_on_page(self, draft: Draft, tons: int) -> float:
        form = {"revision": self.stored(draft)["revision"], "0-unit": "ton", "0-m0": tons}
        path = f"/operations/{draft.entry}/amounts/"
        return self.ask(path, "POST", urlencode(form), "application/x-www-form-urlencoded").seconds

    def check_saved(self, draft: Draft, tons: int) -> float:
        reply = self.ask(f"/api/v1/totals/?facility={draft.facility}&year={plant.DRAFT_YEAR}")
        [row] = reply.json()["results"]
        check_tons(pm10(row), draft.pattern.pm10(plant.DRAFT_YEAR, tons), "After a save")
        return reply.seconds


def pm10(row: dict[str, Any]) -> float:
    return row["totals"]["PM10-FIL"]["value"]


class Scene(NamedTuple):
    facilities: int
    agency: str
    preparers: list[Visitor]
    reviewer: Visitor
    drafts: list[Draft]  # In the order of their ids, so from all over the tables.
    submitted: str  # An inventory's id.
    submitted_name: str


@transaction.atomic
def set_scene(port: int, users: int) -> Scene:
    organization, preparers = Organization.objects.get(), []
    for number in range(users):
        user, _ = User.objects.get_or_create(
            username=f"preparer-{number}", email=f"preparer-{number}@benchmark.example"
        )
        user.memberships.get_or_create(organization=organization, role="preparer")
        preparers.append(_signed_in(user, port))
    some = Inventory.objects.filter(status="draft").order_by("pk").values("pk")[:400]
    rows = Entry.objects.filter(inventory__in=some, operation__name=plant.SAVED.name).order_by("pk")
    owner = "inventory__facility"
    columns = (owner, f"{owner}__name", "inventory", "pk", "operation", f"{owner}__county")
    submitted = Inventory.objects.filter(status="submitted").order_by("pk")[0]
    return Scene(
        facilities=organization.facilities.count(),
        agency=str(Agency.objects.get().pk),
        preparers=preparers,
        reviewer=_signed_in(User.objects.get(username="reviewer"), port),
        drafts=[Draft(*map(str, row)) for row in rows.values_list(*columns)],
        submitted=str(submitted.pk),
        submitted_name=submitted.facility.name,
    )


def _signed_in(user: User, port: int) -> Visitor:
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    user.api_tokens.all().delete()
    return Visitor(port, issue_token(user=user, name="Benchmark"), client.session.session_key or "")
