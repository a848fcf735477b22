"""Writing many rows at once. `bulk_create` spends ten times as long on making its statements."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache, partial
from operator import itemgetter
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connections, models

Row = Mapping[str, Any]  # By field, with a foreign key as `entry_id`.
Model = type[models.Model]
_AS_IS = (models.CharField, models.TextField, models.IntegerField, models.BooleanField)
_PLAIN = {str, int, bool, type(None)}


class Writes:
    """Gathers rows, and writes each table's in one go. Foreign keys are checked at the commit."""

    def __init__(self) -> None:
        self._inserts: dict[tuple[Model, tuple[str, ...]], list[Row]] = defaultdict(list)
        self._updates: dict[tuple[Model, tuple[str, ...]], list[Row]] = defaultdict(list)
        self._deletes: dict[tuple[Model, str], list[Row]] = defaultdict(list)

    def insert(self, model: Model, row: Row) -> None:
        """A field that is left out gets its default."""
        self._inserts[model, tuple(row)].append(row)

    def update(self, model: Model, pk: Any, row: Row) -> None:
        """A row that has a revision counts one more."""
        self._updates[model, tuple(row)].append({**row, "id": pk})

    def delete(self, model: Model, field: str, value: Any) -> None:
        """Only for rows that no other row refers to: nothing cascades."""
        self._deletes[model, field].append({field: value})

    def flush(self) -> None:
        for (model, name), rows in self._deletes.items():
            _execute("DELETE FROM {table} WHERE {last} = %s", model, [name], rows)
        for (model, names), rows in self._inserts.items():
            fields = [f.attname for f in model._meta.concrete_fields if not f.auto_created]
            _execute(
                "INSERT INTO {table} ({columns}) VALUES ({values})", model, fields, rows, names
            )
        for (model, names), rows in self._updates.items():
            counted = ", revision = revision + 1" if hasattr(model, "revision") else ""
            statement = "UPDATE {table} SET {changes}" + counted + " WHERE {last} = %s"
            _execute(statement, model, [*names, "id"], rows)
        self._deletes.clear()
        self._inserts.clear()
        self._updates.clear()


def _execute(
    statement: str, model: Model, names: Sequence[str], rows: list[Row], given: Sequence[str] = ()
) -> None:
    connection = connections[DEFAULT_DB_ALIAS]
    by_name = {field.attname: field for field in model._meta.concrete_fields}
    if unknown := set(given) - by_name.keys():
        raise TypeError(f"{model.__name__} has no {', '.join(sorted(unknown))}")
    fields = [by_name[name] for name in names]
    columns = [connection.ops.quote_name(field.column or "") for field in fields]
    sql = statement.format(
        table=connection.ops.quote_name(model._meta.db_table),
        columns=", ".join(columns),
        values=", ".join(["%s"] * len(columns)),
        changes=", ".join(f"{column} = %s" for column in columns[:-1]),
        last=columns[-1],
    )
    values = [_values(field, rows, connection) for field in fields]
    with connection.cursor() as cursor:
        cursor.executemany(sql, list(zip(*values, strict=True)))


def _values(field: Any, rows: list[Row], connection: Any) -> Iterable[Any]:
    """One field of every row, as the database takes it."""
    name = field.attname
    if name in rows[0]:
        values = list(map(itemgetter(name), rows))
    else:
        values = [field.get_default() for _ in rows]
    if isinstance(field, _AS_IS):
        if set(map(type, values)) <= _PLAIN:
            return values
        return [str(value) if isinstance(value, str) else value for value in values]  # Enums.
    prepare: Callable[[Any], Any] = partial(field.get_db_prep_save, connection=connection)
    if field.is_relation:
        prepare = lru_cache(prepare)
    return [None if value is None else prepare(value) for value in values]
