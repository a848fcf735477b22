"""Installed apart from the checkout, it has its own templates, static files and fixtures."""

import io
import re
import subprocess
import sys

import pytest
import requests
from pypdf import PdfReader

from tests.operating.installation import ROOT

pytestmark = pytest.mark.processes


def python(*arguments):
    subprocess.run([sys.executable, "-m", *map(str, arguments)], check=True)


@pytest.fixture(params=["wheel", "git"])
def package(request, tmp_path):
    if request.param == "wheel":
        python("build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT)
        return next(tmp_path.glob("*.whl"))
    if not (ROOT / ".git").exists():
        pytest.skip("Needs a git checkout.")
    return f"git+{ROOT.as_uri()}"


def test_it_serves_the_demo_from_another_folder(package, install, tmp_path):
    site = tmp_path / "site"
    offline = ("--no-index", "--no-deps", "--no-build-isolation", "--no-compile")
    python("pip", "install", *offline, "--target", site, package)
    installed = install(PYTHONPATH=str(site))
    installed.command = [str(site / "bin/dustbook")]
    assert str(site / "dustbook/static") in installed.run("findstatic", "css/base.css").stdout
    server = installed.serve("--demo")

    browser, login = requests.Session(), f"{server.url}/login/"
    for address in re.findall(r'"(/static/.+?)"', browser.get(login).text):
        assert browser.get(server.url + address).status_code == 200
    form = {"username": "preparer", "password": server.says(r"Password: (\S+)")[1]}
    home = browser.post(login, form | {"csrfmiddlewaretoken": browser.cookies["csrftoken"]})
    assert "Sign out" in home.text

    api = requests.Session()
    api.headers["Authorization"] = f"Token {installed.run('token', 'preparer').stdout.strip()}"
    rows = api.get(f"{server.url}/api/v1/totals/").json()["results"]
    # AP-42 9.9.1.3, Example 1.
    example = next(row for row in rows if row["totals"]["PM10-FIL"]["value"] == 3.782)
    pdf = api.get(f"{server.url}/api/v1/inventories/{example['inventory']}/report.pdf").content
    assert "3.78" in PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
