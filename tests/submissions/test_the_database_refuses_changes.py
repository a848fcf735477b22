import uuid

import pytest
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from submissions.actions.files import attach_file
from submissions.guards import FROZEN, guards_lifted, missing_guards
from submissions.models import Enclosure, RecordPdf, Submission, Upload
from submissions.snapshots import sha256
from submissions.verifying import record_faults

MODELS = [Submission, RecordPdf, Enclosure, Upload]


@pytest.fixture
def signed(preparer, inventory, sign):
    attach_file(user=preparer, inventory=inventory, name="test.txt", content=b"stack test")
    submission = sign(inventory)
    RecordPdf.objects.create(submission=submission, content=b"%PDF", sha256=sha256(b"%PDF"))
    connection.check_constraints()  # PostgreSQL alters no table while checks are pending.
    return submission


def assert_refused(sql):
    refusal = pytest.raises(IntegrityError, match="What was signed")
    with refusal, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(sql)


@pytest.mark.parametrize("model", MODELS)
def test_no_statement_changes_or_deletes_what_was_signed(signed, model):
    table, key = model._meta.db_table, model._meta.pk.column
    assert_refused(f"UPDATE {table} SET {key} = {key}")
    assert_refused(f"DELETE FROM {table}")
    if connection.vendor == "sqlite":
        assert_refused(f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}")
    else:
        assert_refused(f"TRUNCATE {table} CASCADE")
        assert_refused(
            f"INSERT INTO {table} SELECT * FROM {table} "
            f"ON CONFLICT ({key}) DO UPDATE SET {key} = EXCLUDED.{key}"
        )
    assert model.objects.count() == 1


@pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite has REPLACE.")
@pytest.mark.parametrize(("rowid", "version"), [("NULL", "version"), ("rowid", "2")])
def test_a_new_id_does_not_get_replace_past_the_guard(signed, rowid, version):
    rest = "inventory_id, signer_id, signed_at, shown, sha256, snapshot"
    assert_refused(
        f"REPLACE INTO submissions_submission (rowid, id, version, {rest}) "
        f"SELECT {rowid}, '{uuid.uuid4().hex}', {version}, {rest} FROM submissions_submission"
    )


def test_the_guards_know_every_unique_key(db):
    with connection.cursor() as cursor:
        for frozen in FROZEN:
            found = connection.introspection.get_constraints(cursor, frozen.table).values()
            keys = {tuple(c["columns"]) for c in found if c["unique"] or c["primary_key"]}
            assert keys == set(frozen.keys)


def test_migrating_leaves_every_guard_in_place(transactional_db):
    assert missing_guards() == set()
    call_command("migrate", "submissions", "zero", verbosity=0)
    assert len(missing_guards()) == 12
    call_command("migrate", verbosity=0)
    assert missing_guards() == set()


def test_a_lost_guard_is_reported_and_the_next_migrate_puts_it_back(transactional_db):
    on = "" if connection.vendor == "sqlite" else " ON submissions_submission"
    with connection.cursor() as cursor:
        cursor.execute(f"DROP TRIGGER submissions_submission_no_update{on}")
    (fault,) = record_faults()
    assert "submissions_submission_no_update" in fault
    call_command("migrate", verbosity=0)
    assert list(record_faults()) == []


def test_flush_from_a_shell_is_refused(transactional_db, signed):
    with pytest.raises(CommandError):
        call_command("flush", "--no-input")
    assert Submission.objects.count() == 1


@pytest.mark.parametrize(
    ("model", "column"), [(Submission, "snapshot"), (RecordPdf, "content"), (Upload, "content")]
)
def test_verifying_finds_altered_bytes(signed, model, column):
    assert list(record_faults()) == []
    with guards_lifted():
        model.objects.update(**{column: b"altered"})
        connection.check_constraints()
    (fault,) = record_faults()
    assert "does not match its SHA-256" in fault
