"""LibreOffice, with a profile of its own that recalculates whatever it opens."""

import os
import shutil
import subprocess
from pathlib import Path

from benchmarks.measuring import timed

PROGRAM = shutil.which("soffice")
_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>"""


class Office:
    def __init__(self, folder: Path) -> None:
        self.profile, self.output = folder / "office", folder / "converted"
        (self.profile / "user").mkdir(parents=True)
        (self.profile / "user" / "registrymodifications.xcu").write_text(_RECALCULATE)
        self._run("--terminate_after_init")  # The first start is slow, and is not timed.

    def convert(self, ending: str, *books: Path) -> float:
        """Seconds to start, open, recalculate and write to `output`. CSV is of the first sheet."""
        return timed(lambda: self._run("--convert-to", ending, "--outdir", self.output, *books))[0]

    def _run(self, *arguments: str | Path) -> None:
        command = [PROGRAM or "soffice", f"-env:UserInstallation={self.profile.as_uri()}"]
        subprocess.run(
            [*command, "--headless", *arguments],
            env=os.environ | {"LC_ALL": "C.UTF-8"},
            check=True,
            capture_output=True,
            timeout=1800,
        )
