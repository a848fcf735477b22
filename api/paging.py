"""Paging by the last row seen. Deep pages cost no more, and writes neither skip nor repeat rows."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from django.core import signing
from django.db.models import Q, QuerySet
from rest_framework import serializers
from rest_framework.exceptions import ValidationError
from rest_framework.pagination import BasePagination
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

LARGEST_PAGE = 1000
PAGING = {
    "cursor": serializers.CharField(help_text="Follow `next` or `previous`, which carry it."),
    "page_size": serializers.IntegerField(min_value=1, max_value=LARGEST_PAGE),
}
Key = list[Any]


class KeysetPagination(BasePagination):
    """The view's `ordering` must identify a row, by fields that never change."""

    next: str | None = None
    previous: str | None = None

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any]:
        ordering = view.ordering

        def fetch(key: Key | None, backward: bool, count: int) -> list[Any]:
            order = [_reversed(field) for field in ordering] if backward else ordering
            rows: QuerySet[Any] = queryset if key is None else queryset.filter(_past(order, key))
            return list(rows.order_by(*order)[:count])

        return self._page(view, fetch, lambda row: [_value(row, field) for field in ordering])

    def paginate_list(
        self, rows: Sequence[Any], view: Any, key_of: Callable[[Any], Key]
    ) -> list[Any]:
        """The same for rows that are already in memory."""

        def fetch(key: Key | None, backward: bool, count: int) -> list[Any]:
            ordered = sorted(rows, key=key_of, reverse=backward)
            if key is not None:
                ordered = [r for r in ordered if (key_of(r) < key if backward else key_of(r) > key)]
            return ordered[:count]

        return self._page(view, fetch, key_of)

    def _page(
        self,
        view: Any,
        fetch: Callable[[Key | None, bool, int], list[Any]],
        key_of: Callable[[Any], Key],
    ) -> list[Any]:
        request, size = view.request, view.query.get("page_size", view.page_size)
        # Signed for this list, so a cursor's values always suit the fields they are compared to.
        salt = f"{request.path} {view.ordering} {view.query.get('group_by')}"
        key, backward = None, False
        if "cursor" in view.query:
            try:
                key, backward = signing.Signer(salt=salt).unsign_object(view.query["cursor"])
            except signing.BadSignature:
                raise ValidationError({"cursor": "This is not a cursor of this list."}) from None
        rows = fetch(key, backward, size + 1)
        more, rows = len(rows) > size, rows[:size]

        def link(row: Any, backward: bool) -> str:
            cursor = signing.Signer(salt=salt).sign_object([key_of(row), backward])
            return replace_query_param(request.build_absolute_uri(), "cursor", cursor)

        onward = link(rows[-1], backward) if more else None
        back = link(rows[0], not backward) if rows and key is not None else None
        self.next, self.previous = (back, onward) if backward else (onward, back)
        return rows[::-1] if backward else rows

    def get_paginated_response(self, data: Any) -> Response:
        return Response({"next": self.next, "previous": self.previous, "results": data})

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        link = {"type": ["string", "null"], "format": "uri"}
        return {
            "type": "object",
            "required": ["next", "previous", "results"],
            "properties": {"next": link, "previous": link, "results": schema},
        }


def every_page(rows: QuerySet[Any], ordering: Sequence[str]) -> Iterator[list[Any]]:
    rows = following = rows.order_by(*ordering)
    while page := list(following[:LARGEST_PAGE]):
        yield page
        following = rows.filter(_past(ordering, [_value(page[-1], field) for field in ordering]))


def _reversed(field: str) -> str:
    return field[1:] if field.startswith("-") else f"-{field}"


def _past(ordering: Sequence[str], key: Key) -> Q:
    past, level = Q(), Q()
    for field, value in zip(ordering, key, strict=True):
        name = field.removeprefix("-")
        past |= level & Q(**{f"{name}__{'gt' if name == field else 'lt'}": value})
        level &= Q(**{name: value})
    # The second term adds nothing, but lets an index find where to start.
    first = ordering[0].removeprefix("-")
    return past & Q(**{f"{first}__{'gte' if first == ordering[0] else 'lte'}": key[0]})


def _value(row: Any, field: str) -> float | str:
    for name in field.removeprefix("-").split("__"):
        row = row[name] if isinstance(row, Mapping) else getattr(row, name)
    return row if isinstance(row, int | float) else str(row)
