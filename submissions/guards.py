"""Triggers by which the database itself refuses to change what was signed.

They are put in place after every `migrate`, not by one migration: SQLite alters a table by
rebuilding it, which drops its triggers without a word.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS, connections, transaction


class Frozen(NamedTuple):
    table: str
    keys: tuple[tuple[str, ...], ...]  # Every unique key.
    kept: str = "TRUE"  # Which rows may not be deleted. No row may be changed.


ENCLOSED = "EXISTS (SELECT 1 FROM submissions_enclosure WHERE upload_id = OLD.id)"
FROZEN = (
    Frozen("submissions_submission", (("id",), ("inventory_id", "version"))),
    Frozen("submissions_recordpdf", (("submission_id",),)),
    Frozen("submissions_enclosure", (("id",),)),
    Frozen("submissions_upload", (("id",),), kept=ENCLOSED),
)
MESSAGE = "What was signed cannot be changed or deleted."


def install_guards(using: str = DEFAULT_DB_ALIAS, **_: Any) -> None:
    connection = connections[using]
    if not {frozen.table for frozen in FROZEN} <= set(connection.introspection.table_names()):
        return
    missing = missing_guards(using)
    with connection.cursor() as cursor:
        for name, _table, sql in _triggers(connection.vendor):
            if name in missing:
                cursor.execute(sql)


def make_way(plan: list[tuple[Any, bool]], using: str, **_: Any) -> None:
    """SQLite cannot rebuild or drop a table that another table's trigger reads."""
    connection = connections[using]
    ours = any(migration.app_label == "submissions" for migration, _backwards in plan)
    if ours and connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("DROP TRIGGER IF EXISTS submissions_upload_no_delete")


def missing_guards(using: str = DEFAULT_DB_ALIAS) -> set[str]:
    connection = connections[using]
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT name FROM sqlite_master WHERE type = 'trigger'"
            if connection.vendor == "sqlite"
            else "SELECT tgname FROM pg_trigger "
            "WHERE tgenabled IN ('O', 'A') AND pg_table_is_visible(tgrelid)"
        )
        present = {name for (name,) in cursor.fetchall()}
    return {name for name, _table, _sql in _triggers(connection.vendor)} - present


@contextmanager
def guards_lifted(using: str = DEFAULT_DB_ALIAS) -> Iterator[None]:
    """For emptying a test database. In one transaction, so no other connection sees them gone."""
    connection = connections[using]
    with transaction.atomic(using), connection.cursor() as cursor:
        for name, table, _sql in _triggers(connection.vendor):
            on = "" if connection.vendor == "sqlite" else f" ON {table}"
            cursor.execute(f"DROP TRIGGER IF EXISTS {name}{on}")
        yield
        install_guards(using)


def _triggers(vendor: str) -> Iterator[tuple[str, str, str]]:
    for frozen in FROZEN:
        for event, when in (_on_sqlite if vendor == "sqlite" else _on_postgresql)(frozen).items():
            name = f"{frozen.table}_no_{event.lower()}"
            head = f"{name} BEFORE {event} ON {frozen.table}"
            if vendor == "sqlite":
                refusal = f"SELECT RAISE(ABORT, '{MESSAGE}')"
                sql = f"CREATE TRIGGER IF NOT EXISTS {head} WHEN {when} BEGIN {refusal}; END"
            else:
                sql = (
                    f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ "
                    f"BEGIN IF {when} THEN RAISE integrity_constraint_violation "
                    f"USING MESSAGE = '{MESSAGE}'; END IF; RETURN OLD; END $$; "
                    f"CREATE OR REPLACE TRIGGER {head} "
                    f"FOR EACH {'STATEMENT' if event == 'TRUNCATE' else 'ROW'} "
                    f"EXECUTE FUNCTION {name}()"
                )
            yield name, frozen.table, sql


def _on_sqlite(frozen: Frozen) -> dict[str, str]:
    # INSERT OR REPLACE deletes the row in its way without running a DELETE trigger.
    clashes = " OR ".join(
        " AND ".join(f"{column} = NEW.{column}" for column in key)
        for key in (("rowid",), *frozen.keys)
    )
    replaces = f"EXISTS (SELECT 1 FROM {frozen.table} WHERE {clashes})"
    return {"UPDATE": "TRUE", "DELETE": frozen.kept, "INSERT": replaces}


def _on_postgresql(frozen: Frozen) -> dict[str, str]:
    # TRUNCATE runs no DELETE trigger.
    has_rows = f"EXISTS (SELECT 1 FROM {frozen.table})"
    return {"UPDATE": "TRUE", "DELETE": frozen.kept, "TRUNCATE": has_rows}
