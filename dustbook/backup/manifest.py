import datetime
from typing import Literal

import msgspec
from django.db import models

from dustbook.schema import Migration

MANIFEST = "dustbook-backup.json"


class Table(msgspec.Struct, frozen=True):
    columns: list[str]
    rows: int


class Manifest(msgspec.Struct, frozen=True):
    format: Literal[1]
    made_at: datetime.datetime
    migrations: list[Migration]
    tables: dict[str, Table]

    @property
    def rows(self) -> int:
        return sum(table.rows for table in self.tables.values())


def member(table: str) -> str:
    return f"tables/{table}.jsonl"


def stored_fields(model: type[models.Model]) -> dict[str, models.Field]:
    fields = model._meta.local_concrete_fields
    return {field.column: field for field in fields if not field.generated}
