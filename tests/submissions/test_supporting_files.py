import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from inventory.actions.years import delete_year
from submissions.actions.files import safe_name
from submissions.models import Upload


@pytest.fixture
def attach(client_of, preparer, inventory):
    def post(name="test.html", content=b"<p>stack test", user=preparer):
        file = SimpleUploadedFile(name, content, "text/html")
        url = reverse("files", args=[inventory.pk])
        return client_of(user).post(url, {"file": file}, follow=True)

    return post


def remove(client, upload):
    return client.post(reverse("file-remove", args=[upload.pk]), follow=True)


def test_a_file_is_always_a_download(attach, client_of, viewer, stranger):
    attach()
    url = reverse("file", args=[Upload.objects.get().pk])
    response = client_of(viewer).get(url)
    assert response.content == b"<p>stack test"
    assert response["Content-Type"] == "application/octet-stream"
    assert response["Content-Disposition"] == 'attachment; filename="test.html"'
    assert response["X-Content-Type-Options"] == "nosniff"
    assert client_of(stranger).get(url).status_code == 404


def test_the_limit_is_25_mb(attach):
    assert "at most 25 MB" in attach(content=bytes(25 * 2**20 + 1)).text
    assert "This file is empty" in attach(content=b"").text
    assert "is attached" in attach(content=bytes(25 * 2**20)).text


def test_a_name_means_one_file(attach):
    attach()
    attach()
    assert "Another file named TEST.html" in attach("TEST.html", b"other").text
    assert Upload.objects.count() == 1


def test_files_freeze_with_the_version(
    attach, client_of, preparer, reviewer, inventory, sign, amend
):
    attach()
    upload = Upload.objects.get()
    assert [file.name for file in sign(inventory).report.files] == ["test.html"]
    assert "Amend it to make changes" in attach("more.txt").text
    assert "Amend it to make changes" in remove(client_of(preparer), upload).text

    amend(inventory)
    assert "test.html is removed" in remove(client_of(preparer), upload).text
    assert sign(inventory).report.files == ()
    assert client_of(reviewer).get(reverse("file", args=[upload.pk])).content == b"<p>stack test"
    assert remove(client_of(reviewer), upload).status_code == 403


def test_a_file_never_signed_is_really_deleted(attach, client_of, preparer, inventory):
    attach()
    remove(client_of(preparer), Upload.objects.get())
    assert not Upload.objects.exists()
    attach()
    delete_year(user=preparer, inventory=inventory)
    assert not Upload.objects.exists()


def test_a_viewer_changes_no_file(attach, client_of, viewer):
    assert attach(user=viewer).status_code == 403
    attach()
    assert remove(client_of(viewer), Upload.objects.get()).status_code == 403


@pytest.mark.parametrize(
    ("name", "safe"),
    [
        ("../../permit.pdf", "permit.pdf"),
        ("C:\\Scans\\Prüfbericht 2025.pdf", "Prüfbericht 2025.pdf"),
        ("test\u202efdp.exe", "testfdp.exe"),
        ('a"\r\nb\0.txt', "a_ b.txt"),
        ("..", "file"),
        ("x" * 300 + ".pdf", "x" * 146 + ".pdf"),
    ],
)
def test_names_are_made_safe(name, safe):
    assert safe_name(name) == safe
