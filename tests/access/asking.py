"""Sends a rule's request, notes all that came of it, and undoes it."""

import io
import json
import re
import zipfile
from dataclasses import dataclass
from functools import cache, cached_property
from http.cookies import SimpleCookie

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from pypdf import PdfReader

from accounts.models import User
from accounts.tokens import authenticate_token, issue_token
from tests.access.rules import DECLINED, DONE, READ_ONLY_TOKENS, SIGN_IN, USERS, names_in

WRITE = re.compile(r'^\s*(?:INSERT(?: OR \w+)? INTO|UPDATE|DELETE FROM) "?(\w+)', re.IGNORECASE)


@dataclass
class Answer:
    status: int
    headers: dict
    content: bytes
    changed: list  # Tables.

    @cached_property
    def text(self):
        """All that a reader could get out of it, in lower case, with numbers ungrouped."""
        named = [self.headers.get(name, "") for name in ("Location", "Content-Disposition")]
        text = "\n".join([*named, _readable(self.content)]).lower()
        return re.sub(r"(?<=\d),(?=\d{3}\b)", "", text)

    def outcome(self, rule):
        if self.changed and (self.status >= 400 or rule.method == "GET"):
            return f"{self.status}, yet it changed {', '.join(self.changed)}"
        if self.status == 401 or self.headers.get("Location", "").startswith("/login/?next="):
            return f"{SIGN_IN}, yet it changed something" if self.changed else SIGN_IN
        if self.status < 400:
            return DONE if self.changed or not rule.stores else DECLINED
        return DECLINED if self.status in (400, 409) else self.status


class Callers:
    """A user brings a session to a page, and a token to the API."""

    def __init__(self):
        self.sessions, self.tokens = {}, {}
        for user in User.objects.filter(username__in=USERS):
            client = Client()
            client.force_login(user, "django.contrib.auth.backends.ModelBackend")
            self.sessions[user.username] = client.cookies.output(header="")
            self.tokens[user.username] = issue_token(user=user, name="Tests")
        for caller, username in READ_ONLY_TOKENS.items():
            user = User.objects.get(username=username)
            self.tokens[caller] = issue_token(user=user, name="Tests", writable=False)
        for secret in self.tokens.values():
            authenticate_token(secret)  # A token's first use is recorded, which is a write.
        self.client = Client(raise_request_exception=False)
        self.forger = Client(enforce_csrf_checks=True)

    def ask(self, caller, rule, ids, *, method=None, forged=False):
        """A forged request has the session's cookie and no CSRF token, like another site's."""
        client, headers = self.forger if forged else self.client, {}
        client.cookies = SimpleCookie()
        if caller in self.sessions and (forged or not rule.is_api):
            client.cookies.load(self.sessions[caller])
        elif caller in self.tokens:
            headers["Authorization"] = f"Token {self.tokens[caller]}"
        path, body = rule.path.format_map(ids), _encoded(rule, _filled(rule.body, ids))
        written = set()

        def watch(execute, sql, *rest):
            written.update(WRITE.findall(sql))
            return execute(sql, *rest)

        with transaction.atomic():
            with connection.execute_wrapper(watch):
                response = client.generic(method or rule.method, path, *body, headers=headers)
                content = response.getvalue()
            after = {table: _rows(table) for table in sorted(written - {"django_session"})}
            transaction.set_rollback(True)
        changed = [table for table, rows in after.items() if rows != _rows(table)]
        return Answer(response.status_code, dict(response.headers), content, changed)


def _filled(value, ids):
    if isinstance(value, dict):
        return {key: _filled(part, ids) for key, part in value.items()}
    if isinstance(value, list):
        return [_filled(part, ids) for part in value]
    return ids[names_in(value)[0]] if isinstance(value, str) and names_in(value) else value


def _encoded(rule, body):
    if rule.method == "GET":
        return ()
    if "file" in body:
        body["file"] = SimpleUploadedFile("new.csv", body["file"])
    elif rule.is_api:
        return json.dumps(body, default=str), "application/json"
    return encode_multipart(BOUNDARY, body), MULTIPART_CONTENT


def _rows(table):
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT * FROM {connection.ops.quote_name(table)}")
        return set(cursor.fetchall())


def _readable(content):
    if content.startswith(b"%PDF"):
        return _pdf_text(content)
    if content.startswith(b"PK"):  # A workbook is a zip too.
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return "\n".join(f"{n}\n{_readable(archive.read(n))}" for n in archive.namelist())
    return content.decode(errors="replace")


@cache
def _pdf_text(content):
    pdf = PdfReader(io.BytesIO(content))
    attached = [_readable(file) for files in pdf.attachments.values() for file in files]
    return "\n".join([str(pdf.metadata), *(page.extract_text() for page in pdf.pages), *attached])
