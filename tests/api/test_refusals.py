"""One error format, and nothing sent is ignored."""

import pytest


def test_an_unknown_filter_is_refused_with_the_known_ones(api):
    reply = api.expect(400, "GET", "totals/?yeer=2025")
    [error] = reply["errors"]
    assert (reply["type"], error["code"]) == ("validation_error", "unknown_parameter")
    assert error["attr"] == "yeer"
    assert "year, facility" in error["detail"]


@pytest.mark.parametrize(
    "query",
    [
        "year=abc",
        "year=99999999999999999999",
        "year=2024&year=2025",
        "status=late",
        "facility=a%00b",
        "changed_since=yesterday",
        "changed_since=0001-01-01T00:00:00%2B10:00",
        "page_size=1001",
        "cursor=abc",
        "unit=t",
    ],
)
def test_a_bad_filter_is_refused_by_name(api, query):
    assert list(api.faults("GET", f"totals/?{query}")) == [query.partition("=")[0]]


def test_unknown_fields_are_refused_at_any_depth_beside_other_faults(api, year):
    body = {
        "sorce": "x",
        "throughputs": [{"amount": 1, "unit": "ton"}, {"amount": 1, "units": "t"}],
    }
    assert set(api.faults("POST", f"{year}operations/", body)) == {
        "sorce",
        "source",
        "throughputs.1.unit",
        "throughputs.1.units",
    }


def test_a_read_only_field_cannot_be_changed_so_nothing_is_signed_by_api(api, year):
    assert api.code(400, "PATCH", year, {"status": "submitted"}) == "read_only"
    assert api.patch(year, status="draft")["status"] == "draft"


@pytest.mark.parametrize(
    "body",
    [
        "{",
        '{"name": NaN}',
        '{"name": "a", "name": "b"}',
        '{"latitude": 1e99999999999999999999}',
        '{"latitude": ' + "9" * 5000 + "}",
        "[" * 100_000,
        b'{"name": "\xff"}',
    ],
    ids=range(7),
)
def test_broken_json_is_a_parse_error(api, body):
    assert api.code(400, "POST", "facilities/", body) == "parse_error"


@pytest.mark.parametrize("body", ["[]", "null", '"text"', "1.5"])
def test_a_body_that_is_no_object_is_refused(api, facility, body):
    assert list(api.faults("PATCH", f"facilities/{facility.pk}/", body)) == [None]


@pytest.mark.parametrize("text", ["a\x00b", "a\ud800b"], ids=["NUL", "surrogate"])
def test_text_that_no_database_takes_is_refused(api, year, text):
    assert "name" in api.faults("POST", "facilities/", {"name": text, "kind": "quarry"})
    assert "a\ufffdb" in api.faults("POST", "facilities/", {text: 1})
    for parameters in ({"citation": text}, {text: "1"}):
        body = {"source": "own.factor", "parameters": parameters}
        assert next(iter(api.faults("POST", f"{year}operations/", body))).startswith("parameters")


@pytest.mark.parametrize(
    "amount", ["1e13", "1e400", "1e-400", "true", '"1,250"', '""', "[1]", "-1"]
)
def test_an_amount_must_be_a_plain_number_within_reason(api, year, dryer, amount):
    body = f'{{"operation_id": "{dryer}", "unit": "ton", "amount": {amount}}}'
    assert list(api.faults("POST", f"{year}throughputs/", body)) == ["amount"]


def test_a_body_past_the_limit_is_413(api, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 100
    assert api.code(413, "POST", "facilities/", {"name": "x" * 200}) == "too_large"


def test_wrong_routes_methods_and_types_get_the_same_format(api, year):
    assert api.code(404, "GET", "nothing/") == "not_found"
    assert api.code(404, "POST", "inventories/17/") == "not_found"
    assert "ends in /" in api.expect(404, "GET", "totals")["errors"][0]["detail"]
    assert api.code(405, "PUT", year, {}) == "method_not_allowed"
    response = api.client.post(
        "/api/v1/facilities/", {"name": "x"}, headers={"Accept": "text/html"}
    )
    assert response.json()["errors"][0]["code"] == "unsupported_media_type"
