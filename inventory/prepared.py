"""Queries that are compiled once.

Django spends ten times as long on turning a queryset into SQL as a database does on finding a
few rows by an index, and one save runs a dozen such queries. Use this only where a profile of
`python -m benchmarks` shows that cost.
"""

from collections.abc import Callable
from copy import copy
from functools import lru_cache, wraps
from typing import Any

from django.db import connections, models

_UUID: Any = models.UUIDField()


class Slot(models.Expression):
    """Holds an argument's place among a statement's parameters."""

    def __init__(self, index: int) -> None:
        super().__init__(output_field=models.Field())
        self.index = index

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, list[Any]]:
        return "%s", [self]


def prepared(build: Callable[..., models.QuerySet[Any, Any]]) -> Callable[..., list[Any]]:
    """Makes a function that builds a queryset into one that returns its rows.

    The arguments are UUIDs or integers. `build` gets slots in their place, so it may only filter
    by them, and nothing else in its queryset may vary from call to call. For a list of slots
    write `inventory__id__in`: Django's `in` on a relation takes no expressions.
    """

    @lru_cache(maxsize=16)
    def compile_for(count: int) -> tuple[Any, Any, str, Any]:
        rows = build(*map(Slot, range(count)))
        compiler = rows.query.get_compiler(rows.db)
        sql, slots = compiler.as_sql()
        return rows, compiler, sql, slots

    @wraps(build)
    def run(*arguments: Any) -> list[Any]:
        template, compiled, sql, slots = compile_for(len(arguments))
        rows, compiler = template.all(), copy(compiled)
        compiler.connection = connection = connections[rows.db]  # Each thread has its own.
        values = [
            value if isinstance(value, int) else _UUID.get_db_prep_value(value, connection)
            for value in arguments
        ]
        parameters = [values[each.index] if isinstance(each, Slot) else each for each in slots]
        # Django still runs the statement and makes the rows, as it would for the queryset.
        compiler.as_sql = lambda: (sql, parameters)
        rows.query.get_compiler = lambda *args, **kwargs: compiler
        return list(rows)

    return run
