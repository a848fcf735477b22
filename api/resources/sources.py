"""The catalogue: sources with their factors, and the parameters that each one's method takes."""

from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from api.endpoints import Endpoint
from api.fields import Choice, Number
from api.queries import takes
from api.resources.result_shapes import ByPollutant, FactorSerializer
from factors import parameters
from factors.catalogue import Source, catalogue
from factors.commodities import BUSHEL_WEIGHTS
from factors.faults import Refused
from factors.methods import METHODS
from factors.stages import INDUSTRIES, STAGES
from factors.units import spell

EDITION = Choice(catalogue().editions, help_text="By default, the newest that lists each source.")


class ParameterSerializer(serializers.Serializer):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    help = serializers.CharField()
    required = serializers.BooleanField()  # type: ignore[assignment]
    type = serializers.ChoiceField(["quantity", "choice", "text"])
    units = serializers.ListField(
        child=serializers.CharField(), help_text="A bare number is in the first."
    )
    zero_allowed = serializers.BooleanField(allow_null=True, help_text="None is ever negative.")
    maximum = Number(allow_null=True)
    choices = serializers.ListField(child=serializers.CharField())


class SourceSerializer(serializers.Serializer):
    key = serializers.CharField()
    name = serializers.CharField()
    industry = serializers.CharField()
    stage = serializers.CharField()
    scc = serializers.CharField(allow_null=True)
    edition = serializers.CharField(allow_null=True)
    editions = serializers.ListField(child=serializers.CharField(), help_text="Newest first.")
    superseded = serializers.BooleanField()
    method = serializers.CharField()
    basis = serializers.CharField(help_text="What the amount is: throughput, received or product.")
    built_in_control = serializers.CharField(allow_null=True)
    derivable = serializers.BooleanField(help_text="Its operation may be `derived`.")
    factor_unit = serializers.CharField(allow_null=True)
    factors = ByPollutant(FactorSerializer(), help_text="Empty where the method works them out.")
    amount_units = serializers.ListField(child=serializers.CharField())
    parameters = ParameterSerializer(many=True)
    reference = serializers.CharField()
    citation = serializers.CharField()
    note = serializers.CharField()


class CommoditySerializer(serializers.Serializer):
    name = serializers.CharField()
    bushel_weight = Number(help_text="lb/bu.")


class Sources(Endpoint):
    """What an operation's `source` can be."""

    serializer_class = SourceSerializer
    lookup_field = "key"
    lookup_value_converter = "str"
    page_size = 1000

    @takes(
        search=serializers.CharField(help_text="Words of the key or the name, or an SCC."),
        industry=Choice(INDUSTRIES),
        stage=Choice(STAGES),
        edition=EDITION,
    )
    def list(self, request: Request) -> Response:
        query, sources = self.query, catalogue().newest
        if "edition" in query:
            every = (each for source in sources for each in catalogue().editions_of(source.key))
            sources = [source for source in every if source.edition_key == query["edition"]]
        found = [
            _source(source)
            for source in sources
            if query.get("industry", source.industry) == source.industry
            and query.get("stage", source.stage) == source.stage
            and all(_mentions(source, word) for word in query.get("search", "").lower().split())
        ]
        return self.page_of(found, lambda source: [source["key"]])

    @extend_schema(parameters=[OpenApiParameter("key", str, "path")])
    @takes(edition=EDITION)
    def retrieve(self, request: Request, key: str) -> Response:
        try:
            return Response(_source(catalogue().get(key, self.query.get("edition", ""))))
        except Refused as refusal:
            raise NotFound(refusal.fault.message) from None


class Commodities(Endpoint):
    """Those whose bushel has a known weight. Any other needs its `bushel_weight`."""

    serializer_class = CommoditySerializer

    def list(self, request: Request) -> Response:
        rows = [{"name": name, "bushel_weight": lb} for name, lb in BUSHEL_WEIGHTS.items()]
        return self.page_of(rows, lambda row: [row["name"]])


def _mentions(source: Source, word: str) -> bool:
    return word in f"{source.key} {source.name.lower()}" or word.replace("-", "") == source.scc


def _source(source: Source) -> dict[str, Any]:
    method = METHODS[source.method]
    return {
        **{name: getattr(source, name) for name in ("key", "name", "industry", "stage")},
        "scc": source.scc or None,
        "edition": source.edition_key or None,
        "editions": [s.edition_key for s in catalogue().editions_of(source.key) if s.edition],
        "superseded": source.superseded,
        "method": source.method,
        "basis": source.basis,
        "built_in_control": source.built_in_control or None,
        "derivable": source.derivable,
        "factor_unit": "lb/ton" if source.rates else None,
        "factors": source.rates,
        "amount_units": [spell(unit) for unit in method.units],
        "parameters": [_parameter(parameter) for parameter in method.parameters],
        **{name: getattr(source, name) for name in ("reference", "citation", "note")},
    }


def _parameter(parameter: parameters.Parameter) -> dict[str, Any]:
    described = {name: getattr(parameter, name) for name in ("name", "label", "help", "required")}
    described |= {"type": "text", "units": [], "zero_allowed": None, "maximum": None, "choices": []}
    match parameter:
        case parameters.Quantity():
            described |= {
                "type": "quantity",
                "units": [spell(unit) for unit in parameter.units],
                "zero_allowed": not parameter.positive,
                "maximum": parameter.maximum,
            }
        case parameters.Choice():
            described |= {"type": "choice", "choices": list(parameter.choices)}
    return described
