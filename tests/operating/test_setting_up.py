import subprocess
import sys

import pytest

from tests.operating.installation import ROOT


@pytest.mark.parametrize(
    ("lacking", "goes_on", "on_debian", "on_macos"),
    [
        ("has_library", False, "libpangoft2-1.0-0", "brew install pango"),
        ("has_font", True, "fonts-inter fonts-dejavu-core", "font-inter font-dejavu"),
    ],
)
def test_what_may_not_be_installed_is_spelled_out(lacking, goes_on, on_debian, on_macos):
    script = f"""
        set -euo pipefail; source scripts/setup.sh; PYTHON='{sys.executable}'
        as_root() {{ false; }}; {lacking}() {{ false; }}
        install_system_packages
    """
    done = subprocess.run(["bash", "-c", script], cwd=ROOT, capture_output=True, text=True)
    (apt,) = (line for line in done.stderr.splitlines() if "sudo apt-get install" in line)
    assert on_debian in apt
    assert on_macos in done.stderr
    assert (done.returncode == 0) == goes_on
