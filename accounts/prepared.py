"""Queries that are compiled once.

Django spends longer on turning a queryset into SQL than a database does on finding a few rows
by an index, and one save runs a dozen such queries. Use this only where a profile of
`python -m benchmarks` shows that cost.
"""

import secrets
import uuid
from collections.abc import Callable
from copy import copy
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models

P = ParamSpec("P")
Row = TypeVar("Row")
_UUID: Any = models.UUIDField()


def prepared(build: Callable[P, models.QuerySet[Any, Row]]) -> Callable[P, list[Row]]:
    """Turns a function that builds a queryset into one that returns its rows.

    Its arguments, all positional, are UUIDs or model instances. It is run once, with stand-ins
    that have a random id and nothing else, so it may do no more than filter by them.
    """

    @lru_cache(maxsize=16)
    def compile_for(*kinds: type[models.Model] | None) -> tuple[Any, Any, str, Any, list[Any]]:
        stand_ins: Any = [_stand_in(kind) for kind in kinds]
        rows = build(*stand_ins)  # type: ignore[call-arg]
        compiler = rows.query.get_compiler(rows.db)
        sql, parameters = compiler.as_sql()
        converters = compiler.get_converters([column for column, *_ in compiler.select])
        compiler.get_converters = lambda columns: converters
        ids = [_id(stand_in, compiler.connection) for stand_in in stand_ins]
        if not set(ids) <= set(parameters):
            raise TypeError(f"{build.__name__} does not filter by each of its arguments.")
        return rows, compiler, sql, parameters, ids

    @wraps(build)
    def run(*arguments: Any) -> list[Row]:
        kinds = (each._meta.model if isinstance(each, models.Model) else None for each in arguments)
        template, compiled, sql, parameters, ids = compile_for(*kinds)
        rows, compiler = template.all(), copy(compiled)
        compiler.connection = connection = connections[DEFAULT_DB_ALIAS]  # Each thread has its own.
        real = {old: _id(new, connection) for old, new in zip(ids, arguments, strict=True)}
        # Django still runs the statement and makes the rows, as it would for the queryset.
        compiler.as_sql = lambda: (sql, [real.get(each, each) for each in parameters])
        rows.query.get_compiler = lambda *args, **kwargs: compiler
        return list(rows)

    return run  # type: ignore[return-value]


def _stand_in(model: type[models.Model] | None) -> Any:
    if model is None:
        return uuid.uuid4()
    is_uuid = isinstance(model._meta.pk, models.UUIDField)
    return model(pk=uuid.uuid4() if is_uuid else secrets.randbits(62))


def _id(argument: Any, connection: Any) -> Any:
    """As the database takes it."""
    if isinstance(argument, models.Model):
        return argument._meta.pk.get_db_prep_value(argument.pk, connection)
    return _UUID.get_db_prep_value(argument, connection)
