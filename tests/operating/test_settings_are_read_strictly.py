import secrets

import pytest
from django.core.exceptions import ImproperlyConfigured

from dustbook import environment
from tests.operating.installation import ROOT

SHEET = ROOT / "tests/cases/country-elevator.csv"


@pytest.mark.parametrize(
    ("read", "value", "advice"),
    [
        (environment.flag, "maybe", "true or false"),
        (environment.time_zone, "Central", "America/Chicago"),
        (environment.site_url, "dustbook.example.org", "https://"),
        (environment.site_url, "https://example.org/dustbook", "no path"),
        (environment.database, "mysql://user:hunter2@localhost/air", "postgres://"),
        (environment.database, "postgres://user:hunter2@localhost", "names a database"),
        (environment.database, "postgres://user:hunter2/x@localhost/air", "percent-encoded"),
        (environment.broker, "redis://:hunter2#@localhost/0", "percent-encoded"),
        (environment.smtp, "smtps://user:hunter2@localhost", "smtp+ssl://"),
    ],
)
def test_a_bad_value_is_told_how_to_mend_but_not_repeated(monkeypatch, read, value, advice):
    monkeypatch.setenv("SETTING", value)
    with pytest.raises(ImproperlyConfigured, match=r"^SETTING must be") as refusal:
        read("SETTING")
    assert advice in str(refusal.value)
    assert "hunter2" not in str(refusal.value)


def test_a_mail_address_gives_the_port_login_and_encryption(monkeypatch):
    monkeypatch.setenv("SETTING", "smtp+tls://air%40example.org:a%2Fb@mail.example.org")
    assert environment.smtp("SETTING") == {
        "EMAIL_HOST": "mail.example.org",
        "EMAIL_PORT": 587,
        "EMAIL_HOST_USER": "air@example.org",
        "EMAIL_HOST_PASSWORD": "a/b",
        "EMAIL_USE_TLS": True,
        "EMAIL_USE_SSL": False,
    }


def test_the_command_says_so_in_one_line(install):
    assert install(DUSTBOOK_DEBUG="maybe").refusal("serve") == (
        "DUSTBOOK_DEBUG must be true or false.\n"
    )


def test_settings_that_are_wrong_together_are_each_named(install):
    report = install(
        DUSTBOOK_SMTP_URL="smtp://localhost",
        DUSTBOOK_SITEURL="https://dustbook.example.org",
        CELERY_BROKER_URL="redis://localhost",
    ).refusal("check")
    for advice in (
        "Set DUSTBOOK_MAIL_FROM",
        "Set DUSTBOOK_SITE_URL",
        "Did you mean DUSTBOOK_SITE_URL?",
        "the same DUSTBOOK_SECRET_KEY",
        "Set DATABASE_URL",
    ):
        assert advice in report


def test_the_deployment_check_is_clean_behind_tls(install):
    public = install(
        DUSTBOOK_SITE_URL="https://dustbook.example.org",
        DUSTBOOK_SECRET_KEY=secrets.token_urlsafe(48),
    )
    assert "no issues (0 silenced)" in public.run("check", "--deploy").stdout


def test_help_lists_commands_that_exist_and_leaves_nothing_behind(install):
    installation = install()
    text = installation.run("--help").stdout
    listed = {line.split()[0] for line in text.splitlines() if line.startswith("  ")}
    assert {"serve", "calc", "token", "backup", "restore", "verify"} <= listed
    assert listed <= set(installation.run("help", "--commands").stdout.split())
    assert not installation.data.exists()


def test_calc_needs_no_database_and_no_data_folder(install):
    installation = install(DATABASE_URL="nonsense")
    assert "3.782" in installation.run("calc", SHEET, "--format", "json").stdout
    assert list(installation.folder.iterdir()) == []
