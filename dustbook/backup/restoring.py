import zlib
from collections.abc import Iterable, Iterator
from typing import IO
from zipfile import BadZipFile, ZipFile

import msgspec
from django.core.exceptions import ValidationError
from django.core.management import CommandError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, models, transaction

from dustbook import schema
from dustbook.backup.manifest import MANIFEST, Manifest, Table, member, stored_fields
from dustbook.upgrade import alone, upgrade

# These apps have rows in an installation that was started but never used.
_SELF_FILLING = {"auth", "axes", "contenttypes", "factors", "jobs", "sessions"}
_BATCH_BYTES = 2**20


def restore_backup(file: IO[bytes]) -> Manifest:
    """All or nothing: a restore that fails leaves an empty installation, ready for another."""
    archive, manifest = _open_whole(file)
    schema.refuse_newer(manifest.migrations, "This backup")
    tables = schema.models_at(manifest.migrations)
    expected = {name: set(stored_fields(model)) for name, model in tables.items()}
    if expected != {name: set(table.columns) for name, table in manifest.tables.items()}:
        raise CommandError("This backup's tables are not those that its migrations make.")
    with archive, alone():
        _require_unused()
        schema.rebuild_at(manifest.migrations)
        try:
            _load(archive, manifest, tables)
        except (DataError, IntegrityError, ValidationError, ValueError) as error:
            raise CommandError(f"Nothing was restored, as a row was refused: {error}") from error
        upgrade()
    return manifest


def _open_whole(file: IO[bytes]) -> tuple[ZipFile, Manifest]:
    """Reading each member to its end checks its CRC."""
    try:
        archive = ZipFile(file)
        manifest = msgspec.json.decode(archive.read(MANIFEST), type=Manifest)
        for name, table in manifest.tables.items():
            with archive.open(member(name)) as lines:
                if sum(1 for _ in lines) != table.rows:
                    raise ValueError(f"{name} does not have its {table.rows} rows")
    except (BadZipFile, EOFError, KeyError, OSError, RuntimeError, ValueError, zlib.error) as error:
        raise CommandError(
            f"This file is damaged, or is not a Dustbook backup ({error}). Nothing was changed."
        ) from error
    return archive, manifest


def _require_unused() -> None:
    migrations = schema.applied()
    schema.refuse_newer(migrations, "This database")
    for model in schema.models_at(migrations).values():
        if model._meta.app_label not in _SELF_FILLING and model._base_manager.exists():
            raise CommandError(
                "This installation is not empty, and a restore never overwrites. Point "
                "DUSTBOOK_DATA_DIR at a new folder, or DATABASE_URL at a new database."
            )


@transaction.atomic
def _load(archive: ZipFile, manifest: Manifest, tables: dict[str, type[models.Model]]) -> None:
    """Foreign keys are checked at the commit, so the tables' order is free."""
    with connection.cursor() as cursor:
        for name, model in tables.items():
            # Rows that a migration made are in the backup too.
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")
            with archive.open(member(name)) as lines:
                _insert(model, manifest.tables[name], lines)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)


def _insert(model: type[models.Model], table: Table, lines: Iterable[bytes]) -> None:
    """In SQL, since the ORM would stamp auto_now fields afresh."""
    quote, by_column = connection.ops.quote_name, stored_fields(model)
    fields = [by_column[column] for column in table.columns]
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, table.columns))}) "
        f"VALUES ({', '.join(['%s'] * len(fields))})"
    )
    with connection.cursor() as cursor:
        for batch in _batches(lines):
            rows = [
                [
                    field.get_db_prep_save(None if v is None else field.to_python(v), cursor.db)
                    for field, v in zip(fields, msgspec.json.decode(line), strict=True)
                ]
                for line in batch
            ]
            cursor.executemany(statement, rows)


def _batches(lines: Iterable[bytes]) -> Iterator[list[bytes]]:
    batch: list[bytes] = []
    size = 0
    for line in lines:
        batch.append(line)
        size += len(line)
        if size >= _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
