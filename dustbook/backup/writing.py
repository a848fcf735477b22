from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.core.management import CommandError
from django.db import models
from django.utils import timezone

from dustbook import schema
from dustbook.backup.manifest import MANIFEST, Manifest, Table, member, stored_fields
from dustbook.moment import one_moment


def write_backup(file: IO[bytes]) -> Manifest:
    with one_moment(), ZipFile(file, "w", ZIP_DEFLATED) as archive:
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
