import io
import json
import zipfile
from pathlib import Path
from unittest.mock import patch

import pytest
from django.core.management import CommandError, call_command
from django.db import connection

from accounts.models import Organization
from accounts.tokens import issue_token
from dustbook.backup import writing
from dustbook.backup.restoring import restore_backup
from dustbook.upgrade import upgrade
from jobs.runner import run_pending
from submissions.actions.files import attach_file

KEPT = sorted((Path(__file__).parent / "kept-backups").glob("*.zip"))
EVERY_BYTE = bytes(range(256)) * 5000


def backup():
    file = io.BytesIO()
    writing.write_backup(file)
    return file.getvalue()


def tables(content):
    """Each table's rows, in an order and a spelling of decimals that both databases share."""

    def plain(row):
        return json.dumps([_number(value) for value in json.loads(row)], sort_keys=True)

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = [name for name in archive.namelist() if name.startswith("tables/")]
        return {Path(n).stem: sorted(map(plain, archive.read(n).splitlines())) for n in names}


def _number(value):
    try:
        return f"{float(value):.15g}" if isinstance(value, str) else value
    except ValueError:
        return value


def rewritten(content, name, change):
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(copy, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return copy.getvalue()


@pytest.mark.processes
def test_everything_comes_back_by_way_of_sqlite(
    live, install, new_database, preparer, inventory, sign
):
    upgrade()
    issue_token(user=preparer, name="Script \N{EAR OF RICE}\n")
    attach_file(user=preparer, inventory=inventory, name="Stack test.pdf", content=EVERY_BYTE)
    sign(inventory)
    run_pending()
    live.run("backup")
    (file,) = live.folder.glob("dustbook-*.zip")
    assert "exists already" in live.refusal("backup", file)

    on_sqlite = install()
    on_sqlite.run("restore", file)
    piped = on_sqlite.run("backup", "-", text=False).stdout
    # Started once, as an operator would to see that it works, but never used.
    target = install(DATABASE_URL=new_database)
    target.serve().stop()
    target.run("restore", "-", input=piped, text=False)

    before = tables(file.read_bytes())
    assert len(before["submissions_recordpdf"]) == len(before["submissions_upload"]) == 1
    assert tables(target.run("backup", "-", text=False).stdout) == before
    assert "Submissions checked: 1. Inventories checked: 1. No" in target.run("verify").stdout
    assert target.run("token", "preparer").stdout


@pytest.mark.processes
@pytest.mark.parametrize("file", KEPT, ids=lambda file: file.stem)
def test_a_kept_backup_opens_whole(install, new_database, file):
    target = install(DATABASE_URL=new_database)
    target.run("restore", file)
    assert "No faults" in target.run("verify").stdout
    then, now = tables(file.read_bytes()), tables(target.run("backup", "-", text=False).stdout)
    assert then["submissions_recordpdf"]
    assert [name for name in then if len(now[name]) < len(then[name])] == []
    assert now["submissions_recordpdf"] == then["submissions_recordpdf"]


@pytest.mark.processes
def test_a_backup_of_an_older_schema_is_migrated_forward(install, new_database):
    old, new = install(), install(DATABASE_URL=new_database)
    old.run("migrate", "accounts")
    create = "from accounts.models import User; User.objects.create(username='early')"
    old.run("shell", "--command", create)
    old.run("backup", old.folder / "old.zip")
    assert "inventory_facility" not in tables((old.folder / "old.zip").read_bytes())
    new.run("restore", old.folder / "old.zip")
    assert "No faults" in new.run("verify").stdout
    assert new.run("token", "early").stdout


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(transactional_db, organization):
    write_table = writing._write_table

    def after_a_colleagues_save(model, lines):
        other = connection.copy()
        with other.cursor() as cursor:
            cursor.execute("UPDATE accounts_organization SET name = 'Renamed meanwhile'")
        other.close()
        return write_table(model, lines)

    with patch.object(writing, "_write_table", after_a_colleagues_save):
        (row,) = tables(backup())["accounts_organization"]
    assert "Example Grain Company" in row
    assert Organization.objects.get().name == "Renamed meanwhile"


def test_a_used_installation_and_a_bad_file_are_refused_untouched(transactional_db, organization):
    whole, manifest = backup(), "dustbook-backup.json"
    uncompressed = rewritten(whole, None, None)
    for content, message in [
        (whole, "not empty"),
        (b"", "not a Dustbook backup"),
        (whole[: len(whole) // 2], "damaged"),
        (uncompressed.replace(b"Example Grain", b"Exemple Grain"), "damaged"),
        (rewritten(whole, "tables/accounts_organization.jsonl", lambda rows: b""), "damaged"),
        (rewritten(whole, manifest, lambda text: text.replace(b"0001_", b"9999_")), "newer"),
        (rewritten(whole, manifest, lambda text: text.replace(b'"name"', b'"x"')), "tables"),
    ]:
        with pytest.raises(CommandError, match=message):
            restore_backup(io.BytesIO(content))
    assert Organization.objects.get() == organization


def test_a_backup_that_fails_leaves_no_file(transactional_db, tmp_path):
    full = OSError(28, "No space left on device")
    with (
        patch.object(writing, "_write_table", side_effect=full),
        pytest.raises(CommandError, match="No space left"),
    ):
        call_command("backup", str(tmp_path))
    assert list(tmp_path.iterdir()) == []
