"""Every route of the schema, with real ids and a body that it accepts."""

import re

from django.core.files.uploadedfile import SimpleUploadedFile

from api.docs import openapi


def routes():
    """(operation id, method, path)"""
    return [
        (operation["operationId"], method.upper(), path)
        for path, methods in openapi()["paths"].items()
        for method, operation in methods.items()
    ]


def path_ids(path, ids):
    return {name: ids[word] for word, name in re.findall(r"([\w-]+)/{(\w+)}", path)}


def bodies(ids):
    amount = {"amount": 5, "unit": "bu", "commodity": "corn", "bushel_weight": 55, "month": 1}
    device = {"name": "Oil", "kind": "oil", "efficiency": 60, "oil_rate": 100, "basis": "Vendor"}
    limit = {"amount": 5, "unit": "bu", "commodity": "corn", "reference": "Permit 1"}
    permit = {"peak_receipts": 5, "peak_receipts_unit": "bu", "peak_receipts_commodity": "corn"}
    activity = {"name": "Pit", "source": ids["sources"], "parameters": {"hopper_share": 50}}
    activity |= {"throughputs": [amount], "passes": 2, "capacity": 5, "capacity_unit": "ton"}
    throughput = amount | {"operation_id": ids["operations"]}
    facility = {"name": "New", "kind": "quarry", "latitude": 1, "longitude": 1, "country": "US"}
    return {
        "facilities_create": facility | {"organization_id": ids["organizations"]},
        "facilities_partial_update": {"storage_capacity": 5, "agency_id": ids["agencies"]},
        "release_points_create": {"code": "S2", "type_code": "2", "height": 5},
        "inventories_create": {"facility_id": ids["facilities"], "year": 2020},
        "inventories_partial_update": permit | {"fill": "estimate"},
        "inventories_explain": {"code": "limit-near", "operation_id": None, "text": "Known."},
        "inventories_amend": {"reason": "Again."},
        "operations_create": activity | {"control_device_ids": [ids["control-devices"]]},
        "throughputs_create": throughput,
        "throughputs_bulk": {"replace": True, "throughputs": [throughput]},
        "control_devices_create": device,
        "permit_limits_create": limit | {"operation_id": ids["operations"]},
        "calculate": {
            "operations": [activity | {"control_devices": [device]}],
            "permit": permit | {"limits": [limit | {"operation": "Pit"}]},
            **{"kind": "country-elevator", "country": "US", "year": 2025, "units": "us"},
        },
        "saved_factors_create": {"name": "New", "parameters": {"factor_pm": 1, "citation": "Test"}},
        "imports_answer": {"year": 2025, "columns": {"a": "ignore"}, "values": {"any": {"a": "b"}}},
        "submissions_return": {"reason": "See the dryer."},
        "comments_create": {"text": "Why?", "operation_id": ids["operations"]},
        "thresholds_create": {
            **{"agency_id": ids["agencies"], "program": "Fee", "pollutant": "NOX", "amount": 5},
            **{"unit": "ton", "against": "actual", "citation": "Example rule"},
        },
    }


def call(api, route, ids, body=None):
    name, method, path = route
    url = path.format(**path_ids(path, ids))
    if name in ("files_create", "imports_create"):
        return api.client.post(url, {"file": SimpleUploadedFile("new.csv", b"source,amount\n")})
    return api.send(method, url.removeprefix("/api/v1/"), body or bodies(ids).get(name))
