"""How the routes are described in OpenAPI."""

import re
from typing import Any

from drf_spectacular.openapi import AutoSchema
from rest_framework import serializers

from api.fields import Strict


class ProblemSerializer(serializers.Serializer):
    code = serializers.CharField(help_text="For programs, such as `required` or `conflict`.")
    detail = serializers.CharField(help_text="For people. The wording may change.")
    attr = serializers.CharField(
        allow_null=True, help_text="The parameter or field, such as `throughputs.2.unit`."
    )


class ErrorSerializer(serializers.Serializer):
    type = serializers.ChoiceField(["validation_error", "client_error", "server_error"])
    errors = ProblemSerializer(many=True)  # type: ignore[assignment]


_ERRORS = {
    "400": "A parameter or the body is wrong. Nothing has changed.",
    "401": "There is no valid token.",
    "403": "Your role or your token does not allow this.",
    "404": "There is no such thing, or it is not yours to see.",
    "409": "Somebody else has changed it, or its state does not allow this.",
    "413": "The body is too large.",
    "415": "The body is not of a type that this route takes.",
    "429": "Too many requests. Wait for the seconds in `Retry-After`.",
}
_VERBS = {"retrieve": "Read", "create": "Add", "partial_update": "Change", "destroy": "Delete"}


class Schema(AutoSchema):
    view: Any

    def get_tags(self) -> list[str]:
        return [self.view.basename.replace("-", " ").capitalize()]

    def get_operation_id(self) -> str:
        return f"{self.view.basename}_{self.view.action}".replace("-", "_")

    def get_summary(self) -> str | None:
        many = self.view.basename.replace("-", " ")
        one = re.sub("ies$", "y", many).removesuffix("s")
        one = f"{'an' if one[0] in 'aeiou' else 'a'} {one}"
        if self.view.action == "list":
            return f"List {many}" if many.endswith("s") else f"Read the {many}"
        verb = _VERBS.get(self.view.action)
        return verb and f"{verb} {one}"

    def get_request_serializer(self) -> Any:
        new = self.view.action == "create" and getattr(self.view, "new_serializer_class", None)
        return new or super().get_request_serializer()

    def _get_parameters(self) -> list[Any]:
        parameters = super()._get_parameters()
        for name, field in self.view.query_parameters().items():
            schema = self._map_serializer_field(field, "request")
            text = schema.pop("description", "")
            parameters.append({"in": "query", "name": name, "description": text, "schema": schema})
        return parameters

    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        codes = ["400", "401", "403", "429"]
        codes += ["404"] if "{" in self.path else []
        codes += ["409"] if self.method != "GET" else []
        codes += ["413", "415"] if self.method in ("POST", "PATCH") else []
        content = {
            "application/json": {
                "schema": self.resolve_serializer(ErrorSerializer(), direction).ref
            }
        }
        errors = {code: {"description": _ERRORS[code], "content": content} for code in codes}
        return dict(sorted((errors | super()._get_response_bodies(direction)).items()))

    def _map_serializer_field(self, field: Any, direction: Any, *args: Any, **kwargs: Any) -> Any:
        schema = super()._map_serializer_field(field, direction, *args, **kwargs)
        if schema:
            schema.pop("x-spec-enum-id", None)
        return schema

    def _map_basic_serializer(self, serializer: Any, direction: Any) -> dict[str, Any]:
        schema = super()._map_basic_serializer(serializer, direction)
        if isinstance(serializer, Strict) and direction == "request":
            schema["additionalProperties"] = False
        elif isinstance(serializer, Strict):
            schema["required"] = list(schema["properties"])  # Optional to send, always returned.
        return schema
