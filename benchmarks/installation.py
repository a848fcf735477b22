"""A Dustbook of the benchmark's own: its folder, its database and its processes."""

import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit

import django
import psycopg
from psycopg import sql

ROOT = Path(__file__).resolve().parents[1]
DUSTBOOK = (sys.executable, str(ROOT / "manage.py"))
T = TypeVar("T")


@dataclass(frozen=True)
class Installation:
    home: Path
    label: str
    postgres: str = ""  # A server's URL. Its database name is the stem of ours.

    @property
    def folder(self) -> Path:
        return self.home / self._name

    @property
    def _name(self) -> str:
        stem = urlsplit(self.postgres).path.lstrip("/") if self.postgres else "sqlite"
        return f"{stem}_benchmark_{self.label}"

    @property
    def environment(self) -> dict[str, str]:
        """Without this machine's own settings, so that no real installation is touched."""
        theirs = ("DUSTBOOK_", "DJANGO_", "DATABASE_", "CELERY_")
        url = self.postgres and urlsplit(self.postgres)._replace(path=self._name).geturl()
        return {name: text for name, text in os.environ.items() if not name.startswith(theirs)} | {
            "DJANGO_SETTINGS_MODULE": "benchmarks.settings",
            "DUSTBOOK_DATA_DIR": str(self.folder),
            "DUSTBOOK_SECRET_KEY": "for-fictional-data-only",
            "DATABASE_URL": url,
        }

    def empty(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        if self.postgres:
            with psycopg.connect(self.postgres, dbname="postgres", autocommit=True) as server:
                for statement in ("DROP DATABASE IF EXISTS {}", "CREATE DATABASE {}"):
                    server.execute(sql.SQL(statement).format(sql.Identifier(self._name)))

    def enter(self) -> None:
        """Set Django up in this process."""
        environment = self.environment
        os.environ.clear()
        os.environ.update(environment)
        django.setup()

    def call(self, function: Callable[..., T], *arguments: Any) -> T:
        """In a new process, which has this installation's database."""
        with ProcessPoolExecutor(1, get_context("spawn"), self.enter) as pool:
            return pool.submit(function, *arguments).result()

    @contextmanager
    def serving(self, port: int) -> Iterator[int]:
        """`dustbook serve` as it comes, on loopback. Yields its port."""
        command = [*DUSTBOOK, "serve", "--port", str(port)]
        with subprocess.Popen(
            command, env=self.environment, stdout=subprocess.PIPE, text=True
        ) as server:
            try:
                for line in server.stdout or ():
                    if started := re.search(r"running at http://127.0.0.1:(\d+)", line):
                        yield int(started[1])
                        return
                raise RuntimeError("The server did not start.")
            finally:
                server.send_signal(signal.SIGTERM)
