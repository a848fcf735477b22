import json
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from imports.models import Import


@pytest.fixture
def calc(tmp_path, capfd):
    """Runs the command on a path or on a file's content. Gives status, output and errors."""

    def run(sheet, *options):
        if isinstance(sheet, str | bytes):
            content, sheet = sheet, tmp_path / "sheet.csv"
            sheet.write_bytes(content.encode() if isinstance(content, str) else content)
        try:
            call_command("calc", str(sheet), *options)
            status = 0
        except SystemExit as stop:
            status = stop.code
        return status, *capfd.readouterr()

    return run


@pytest.fixture
def calc_json(calc):
    def run(sheet, *options):
        status, output, errors = calc(sheet, "--format", "json", *options)
        assert status == 0, errors
        return json.loads(output, parse_float=Decimal)["inventories"]

    return run


@pytest.fixture
def browser_of(client_of):
    return lambda user: Uploader(client_of(user))


@pytest.fixture
def uploader(browser_of, preparer):
    return browser_of(preparer)


class Uploader:
    """Somebody at the import pages."""

    def __init__(self, client):
        self.client = client

    def upload(self, content, inventory=None, name="sheet.csv"):
        file = SimpleUploadedFile(name, content.encode() if isinstance(content, str) else content)
        url = reverse("import", query={"inventory": inventory.pk} if inventory else {})
        self.page = self.client.post(url, {"file": file}, follow=True)
        return self

    @property
    def record(self):
        return Import.objects.get(pk=self.page.context["upload"].pk)

    @property
    def text(self):
        return " ".join(self.page.text.split())

    def answer(self, answers, **buttons):
        """`answers` are by a part of the question's wording."""
        form = self.page.context["form"]
        data = {field.name: field.initial for field in form}
        for words, answer in answers.items():
            (name,) = [field.name for field in form if words in field.label]
            data[name] = answer
        data |= {"revision": self.page.context["upload"].revision, **buttons}
        self.page = self.client.post(self.record.get_absolute_url(), data, follow=True)
        return self

    def confirm(self):
        return self.answer({}, confirm="")

    def reload(self):
        self.page = self.client.get(self.record.get_absolute_url())
        return self

    def imports(self, content, inventory=None):
        self.upload(content, inventory)
        assert self.record.preview.faults == []
        assert self.confirm().record.state == "done"
        return self
