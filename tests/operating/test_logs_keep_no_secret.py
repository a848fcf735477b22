import logging
from unittest.mock import patch

import pytest

from accounts.first_run import setup_path
from accounts.tokens import issue_token
from dustbook.logs import RedactingFormatter, redact


@pytest.mark.parametrize(
    ("line", "logged"),
    [
        ("to redis://:hunter2@redis:6379/0 failed", "to redis://***@redis:6379/0 failed"),
        ("postgres://air:p@ss/word@db/air", "postgres://***@db/air"),
        ("host=db password=hunter2 port=5432", "host=db password=*** port=5432"),
        ("Forbidden: /join/Zx81-k_Pq0Zx81kPq0Zx81kPq0/", "Forbidden: /join/***/"),
        ("GET /reset/MQ/cx1a2b-0123456789abcdef0123456789abcdef/", "GET /reset/MQ/***/"),
        ("GET /login/?next=%2Fjoin%2Fabc HTTP/1.1", "GET /login/?*** HTTP/1.1"),
    ],
)
def test_a_secret_is_masked(line, logged):
    assert redact(line) == logged


@pytest.mark.parametrize(
    "line",
    [
        "Internal Server Error: /inventories/5f0c1f0e-3a53-4d0b-9d53-6f1f4a9f2c11/report.pdf",
        '  File "/app/drf_standardized_errors/handler.py", line 1, in run',
    ],
)
def test_what_helps_to_find_a_fault_is_kept(line):
    assert redact(line) == line


def test_real_links_and_tokens_are_masked_in_a_traceback(client, preparer, caplog):
    link, token = setup_path(), issue_token(user=preparer, name="Script")
    client.raise_request_exception = False
    with patch("accounts.first_run._key", side_effect=ValueError(f"{link} Token {token}")):
        assert client.get(link).status_code == 500
    (handler,) = (h for h in logging.root.handlers if isinstance(h.formatter, RedactingFormatter))
    log = "".join(map(handler.format, caplog.records))
    assert "ValueError" in log
    assert link[-20:] not in log
    assert token[-20:] not in log
