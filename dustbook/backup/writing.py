from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.core.management import CommandError
from django.db import connection, models, transaction
from django.utils import timezone

from dustbook import schema
from dustbook.backup.manifest import MANIFEST, Manifest, Table, member, stored_fields


def write_backup(file: IO[bytes]) -> Manifest:
    with _one_moment(), ZipFile(file, "w", ZIP_DEFLATED) as archive:
        migrations = schema.applied()
        if not migrations:
            raise CommandError(
                "There is no database to back up. Check DUSTBOOK_DATA_DIR and DATABASE_URL."
            )
        schema.refuse_newer(migrations, "This database")
        manifest = Manifest(1, timezone.now(), migrations, {})
        for name, model in sorted(schema.models_at(migrations).items()):
            with archive.open(member(name), "w", force_zip64=True) as lines:
                manifest.tables[name] = _write_table(model, lines)
        archive.writestr(MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


@contextmanager
def _one_moment() -> Iterator[None]:
    """Every read sees the database as the first did, and no writer waits."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock.
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
    else:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield


def _write_table(model: type[models.Model], lines: IO[bytes]) -> Table:
    fields = stored_fields(model)
    rows = model._base_manager.order_by("pk").values_list(*(f.attname for f in fields.values()))
    if model._meta.app_label == "sessions":
        rows = rows.none()  # A copy of a session would let its reader in.
    holds_files = any(isinstance(field, models.BinaryField) for field in fields.values())
    count = 0
    for row in rows.iterator(chunk_size=1 if holds_files else 1000):
        lines.write(msgspec.json.encode(row) + b"\n")
        count += 1
    return Table(list(fields), count)
