"""What the rows of one run share."""

import hashlib
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from benchmarks.generating import generate
from benchmarks.installation import ROOT, Installation
from benchmarks.measuring import timed
from benchmarks.visitors import Scene, set_scene

_SHAPING = ("*/migrations/*.py", "benchmarks/plant.py")


@dataclass(frozen=True)
class Bench:
    home: Path
    postgres: str
    port: int
    facilities: int
    sheet_rows: int
    requests: int
    repeats: int
    users: int
    seconds: int

    def installation(self, facilities: int) -> Installation:
        """Generated once, and again when a migration or the plant has changed."""
        installation = Installation(self.home, str(facilities), self.postgres)
        files = sorted(file for pattern in _SHAPING for file in ROOT.glob(pattern))
        shape = hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
        stamp = installation.folder / "generated"
        if not stamp.exists() or stamp.read_text() != shape:
            print(f"Generating {facilities:,} facilities in {stamp.parent}", file=sys.stderr)
            installation.empty()
            seconds, _ = timed(lambda: installation.call(generate, facilities))
            print(f"That took {seconds:.0f} s.", file=sys.stderr)
            stamp.write_text(shape)
        return installation

    @contextmanager
    def scene(self, *, tenth: bool = False, users: int = 1) -> Iterator[Scene]:
        installation = self.installation(self.facilities // 10 if tenth else self.facilities)
        with installation.serving(self.port and self.port + tenth) as port:
            yield installation.call(set_scene, port, users)

    def scratch(self) -> Installation:
        installation = Installation(self.home, "scratch", self.postgres)
        installation.empty()
        return installation
