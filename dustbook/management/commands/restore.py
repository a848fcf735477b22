import shutil
import sys
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import IO, Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from dustbook.backup.restoring import restore_backup


class Command(BaseCommand):
    help = "Load a backup into an empty installation, on SQLite or PostgreSQL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", help="made by `dustbook backup`, or - for standard input")

    def handle(self, *, file: str, **options: Any) -> None:
        with _open(file) as source:
            manifest = restore_backup(source)
        made_at = timezone.localtime(manifest.made_at)
        self.stdout.write(
            f"Restored {manifest.rows:,} rows, as they were on {made_at:%Y-%m-%d at %H:%M %Z}. "
            "`dustbook verify` rechecks them."
        )


def _open(file: str) -> IO[bytes]:
    try:
        if file != "-":
            return Path(file).open("rb")
        copy = tempfile.TemporaryFile()  # noqa: SIM115 (A zip file is read from its end.)
        shutil.copyfileobj(sys.stdin.buffer, copy)
    except OSError as error:
        raise CommandError(f"{file} cannot be read: {error.strerror}.") from error
    return copy
