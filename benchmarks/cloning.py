"""Copying every facility in the database many times over, in SQL.

A copy has a number, which takes the place of NUMBER in any text, and a prefix, which takes the
place of the first eight digits of every UUID. So the copies' rows refer to one another.
"""

import re
import uuid
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction

from inventory import models as inventory
from submissions.models import Decision, Filing, Submission
from submissions.snapshots import sha256

NUMBER = "nnnnnn"
MODELS: tuple[type[models.Model], ...] = (
    *(inventory.Facility, inventory.Operation, inventory.Inventory, inventory.ControlDevice),
    *(inventory.Entry, inventory.ControlStep, inventory.Throughput, inventory.Event),
    *(inventory.Totals, inventory.OperationTotals, Submission, Decision, Filing),
)
_STRIDE = 10_000  # More than the patterns have of any row with an integer id.
_UUID_START = re.compile(rb"[0-9a-f]{8}(?=(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})")


def clone(count: int) -> None:
    """With the databases' safeguards off for this connection: a failed run starts again."""
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            for pragma in ("journal_mode = OFF", "foreign_keys = OFF", "cache_size = -1000000"):
                cursor.execute(f"PRAGMA {pragma}")
        elif cursor.execute("SHOW is_superuser").fetchone() == ("on",):
            cursor.execute("SET session_replication_role = replica")  # Checks no foreign key.
        _clone(count)
        if connection.vendor == "postgresql":
            cursor.execute("VACUUM ANALYZE")  # As autovacuum would have, over five years.


@transaction.atomic
def _clone(count: int) -> None:
    # An odd multiplier gives each its own prefix, and scatters them as random ids are scattered.
    copies = [(n, f"{n:06}", f"{n * 2654435761 % 2**32:08x}") for n in range(1, count + 1)]
    with connection.cursor() as cursor:
        cursor.execute("CREATE TEMPORARY TABLE copies (n integer, number text, prefix text)")
        cursor.executemany("INSERT INTO copies VALUES (%s, %s, %s)", copies)
        for model in MODELS:
            if model is Submission:
                _clone_submissions(cursor, copies)
            else:
                _clone_table(cursor, model)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(MODELS)):
            cursor.execute(statement)


def _clone_table(cursor: Any, model: type[models.Model]) -> None:
    table, fields = model._meta.db_table, model._meta.concrete_fields
    cursor.execute(f"CREATE TEMPORARY TABLE patterns AS SELECT * FROM {table}")
    cursor.execute(
        f"INSERT INTO {table} ({_columns(model)}) SELECT {', '.join(map(_copied, fields))} "
        "FROM copies CROSS JOIN patterns"
    )
    cursor.execute("DROP TABLE patterns")


def _columns(model: type[models.Model]) -> str:
    return ", ".join(f'"{field.column}"' for field in model._meta.concrete_fields)


def _copied(field: Any) -> str:
    column = f'patterns."{field.column}"'
    target = field.target_field if field.is_relation else field
    if target.model not in MODELS:
        return column
    if isinstance(target, models.UUIDField):
        kind = "uuid" if connection.vendor == "postgresql" else "text"
        return f"CAST(prefix || substr(CAST({column} AS text), 9) AS {kind})"
    if target.primary_key:
        return f"{column} + n * {_STRIDE}"
    if isinstance(target, models.CharField | models.TextField):
        return f"replace({column}, '{NUMBER}', number)"
    return column


def _clone_submissions(cursor: Any, copies: list[tuple[int, str, str]]) -> None:
    """Here and not in SQL, as each snapshot needs its own hash."""
    fields = Submission._meta.concrete_fields
    slots = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {Submission._meta.db_table} ({_columns(Submission)}) VALUES ({slots})"
    patterns = [
        (row, _UUID_START.split(bytes(row["snapshot"]))) for row in Submission.objects.values()
    ]
    for _, number, prefix in copies:
        rows = []
        for row, pieces in patterns:
            snapshot = prefix.encode().join(pieces).replace(NUMBER.encode(), number.encode())
            ids = {name: uuid.UUID(prefix + row[name].hex[8:]) for name in ("id", "inventory_id")}
            copy = {**row, **ids, "snapshot": snapshot, "sha256": sha256(snapshot)}
            rows.append([f.get_db_prep_save(copy[f.attname], connection) for f in fields])
        cursor.executemany(insert, rows)
