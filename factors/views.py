"""The factor pages."""

import re

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from factors.catalogue import Source, catalogue
from factors.methods import METHODS
from factors.stages import INDUSTRIES


@require_safe
def factors(request: HttpRequest) -> HttpResponse:
    query, industry, edition = (
        request.GET.get(n, "").strip() for n in ("q", "industry", "edition")
    )
    groups: dict[str, list[Source]] = {}
    for newest in catalogue().newest:
        editions = [
            s for s in catalogue().editions_of(newest.key) if edition in ("", s.edition_key)
        ]
        if editions and industry in ("", newest.industry) and _matches(editions, query):
            groups.setdefault(newest.industry_name, []).append(editions[0])
    context = {
        "groups": groups,
        "count": sum(map(len, groups.values())),
        "query": query,
        "industry": industry,
        "industries": INDUSTRIES,
        "edition": edition,
        "editions": catalogue().editions.values(),
    }
    return render(request, "factors/factors.html", context)


@require_safe
def source(request: HttpRequest, key: str) -> HttpResponse:
    editions = catalogue().editions_of(key)
    if not editions:
        raise Http404
    context = {
        "source": editions[0],
        "editions": editions,
        "pollutants": list(dict.fromkeys(code for source in editions for code in source.rates)),
        "parameters": METHODS[editions[0].method].parameters,
    }
    return render(request, "factors/source.html", context)


def _matches(editions: list[Source], query: str) -> bool:
    text = " ".join(
        f"{s.key} {s.name} {s.scc} {s.industry_name} {s.built_in_control} {s.note}"
        for s in editions
    ).lower()
    # SCCs are often written with dashes.
    words = re.sub(r"(?<=\d)-(?=\d)", "", query.lower()).split()
    return all(re.search(rf"\b{re.escape(word)}", text) for word in words)
