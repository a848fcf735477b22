import os
import sys
import tempfile
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils import timezone

from dustbook.backup.writing import write_backup


class Command(BaseCommand):
    help = "Write all data and files to one zip file. The server may keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file",
            nargs="?",
            default=".",
            help="a new file, a folder for a dated one (default: here), or - for standard output",
        )

    def handle(self, *, file: str, **options: Any) -> None:
        if file == "-":
            write_backup(sys.stdout.buffer)
            return
        path = Path(file)
        if path.is_dir():
            path /= f"dustbook-{timezone.localtime():%Y%m%d-%H%M%S}.zip"
        if path.exists():
            raise CommandError(f"{path} exists already, and a backup never overwrites.")
        try:
            # The file gets its name only once it is whole.
            with tempfile.TemporaryDirectory(dir=path.parent, prefix=".unfinished-") as folder:
                draft = Path(folder, path.name)
                with draft.open("wb") as output:
                    manifest = write_backup(output)
                    output.flush()
                    os.fsync(output.fileno())
                draft.rename(path)
        except OSError as error:
            raise CommandError(f"{path} cannot be written: {error.strerror}.") from error
        self.stdout.write(f"Wrote {manifest.rows:,} rows to {path}")
