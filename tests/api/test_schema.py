"""The schema is right, and nothing that is sent breaks the server."""

import copy
import json
import os

import pytest
import schemathesis
from django.core import signals
from django.core.management import call_command
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from hypothesis import HealthCheck, Phase, given, seed, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi import checks

from api.docs import openapi
from factors.catalogue import catalogue
from tests.api.routes import bodies, call, path_ids, routes

# For each route, of valid requests and again of invalid ones. Raise it to search further.
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "6"))
CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]
AWKWARD = [
    "a\x00",
    "\ud800",
    "",
    "x" * 5000,
    10**30,
    1e308,
    1e12,
    1e-12,
    0,
    -1,
    None,
    [[]],
    {"a": 1},
]


@pytest.fixture
def everything(api_of, owner, agency, ids, monkeypatch):
    """A client that may use every route."""
    monkeypatch.setattr("submissions.record.render_pdf", lambda report, **options: b"%PDF")
    owner.agency_memberships.create(agency=agency, role="admin")
    return api_of(owner)


def test_the_schema_is_valid_and_builds_with_no_warning(tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    assert "/api/v1/inventories/{id}/report.pdf" in (tmp_path / "schema.yaml").read_text()


def test_the_schema_needs_no_login(client):
    assert client.get("/api/v1/schema/").json()["openapi"] == "3.1.0"
    assert client.get("/api/v1/schema/?format=yaml").text.startswith("openapi: 3.1.0")


def test_the_index_links_to_each_list(api):
    assert api.get("")["totals"] == "http://testserver/api/v1/totals/"


def with_real_ids(ids):
    """The schema, asking for what exists, and allowing no field in a reply that it leaves out."""
    schema = copy.deepcopy(openapi())
    for path, methods in schema["paths"].items():
        for parameter in (p for each in methods.values() for p in each.get("parameters", ())):
            if parameter["in"] == "path":
                parameter["schema"] = {"enum": [path_ids(path, ids)[parameter["name"]]]}
    real = {
        "organization_id": [ids["organizations"]],
        "agency_id": [ids["agencies"]],
        "facility_id": [ids["facilities"]],
        "operation_id": [ids["operations"]],
        "source": [source.key for source in catalogue().newest],
        "unit": ["ton", "tonne", "bu", "h", "mile", "MMBtu"],
    }
    for name, component in schema["components"]["schemas"].items():
        if name.endswith("Request"):
            for field in real.keys() & component["properties"].keys():
                component["properties"][field] = {"type": "string", "enum": real[field]}
        elif "properties" in component:
            component["additionalProperties"] = False
    return schema


@pytest.fixture
def application():
    # As Django's own client does: the test's connection must outlive each request.
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield get_wsgi_application()
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def test_schemathesis_finds_no_server_error_and_no_reply_off_the_schema(
    everything, ids, application
):
    schema = schemathesis.openapi.from_dict(with_real_ids(ids))
    schema.app = application
    headers = {"Authorization": f"Token {everything.token}"}
    answered = set()

    def send(case):
        with transaction.atomic():
            response = case.call(headers=headers)
            transaction.set_rollback(True)
        case.validate_response(response, checks=CHECKS)
        if response.status_code < 300:
            answered.add(case.operation.definition.raw["operationId"])

    bounded = settings(
        max_examples=EXAMPLES,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    for name, method, path in routes():
        operation = schema[path][method]
        body = (
            {"body": bodies(ids)[name], "media_type": "application/json"}
            if name in bodies(ids)
            else {}
        )
        send(operation.Case(path_parameters=path_ids(path, ids), **body))
        for mode in schemathesis.GenerationMode:
            bounded(seed(1)(given(operation.as_strategy(generation_mode=mode))(send)))()
    # The rest need a year in another state.
    unreached = {name for name, *_ in routes()} - answered
    assert unreached <= {"inventories_amend", "inventories_destroy", "facilities_destroy"}


def variants(value):
    """The value, with each of its parts in turn replaced by each awkward one."""
    yield from AWKWARD
    if isinstance(value, dict):
        for key, part in value.items():
            yield from (value | {key: variant} for variant in variants(part))
    elif isinstance(value, list):
        yield from ([variant] for variant in variants(value[0]))


def test_no_awkward_value_in_any_field_of_a_good_body_is_a_server_error(everything, ids):
    for route in routes():
        for body in variants(bodies(ids)[route[0]]) if route[0] in bodies(ids) else ():
            with transaction.atomic():
                response = call(everything, route, ids, json.dumps(body))
                transaction.set_rollback(True)
            assert response.status_code in (200, 201, 204, 400, 409), (route, ascii(body)[:500])
