import re
import unicodedata

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.models import User
from inventory.actions.frame import Conflict, lock_draft, record
from inventory.differences import Difference
from inventory.models import Inventory
from submissions.models import Attachment, Upload
from submissions.snapshots import sha256

LARGEST_FILE = 25 * 1024 * 1024
TOO_LARGE = "A file can be at most 25 MB. Split this one, or save it at a lower resolution."
MOST_FILES = 50
LONGEST_NAME = 150


@transaction.atomic
def attach_file(*, user: User, inventory: Inventory, name: str, content: bytes) -> Upload:
    lock_draft(inventory, user)
    if not content:
        raise ValidationError({"file": "This file is empty."})
    if len(content) > LARGEST_FILE:
        raise ValidationError({"file": TOO_LARGE})
    name, digest = safe_name(name), sha256(content)
    attached = {upload.name.casefold(): upload for upload in Upload.objects.attached_to(inventory)}
    if namesake := attached.get(name.casefold()):
        if namesake.sha256 == digest:
            return namesake
        message = f"Another file named {name} is attached. Remove it first, or rename this one."
        raise ValidationError({"file": message})
    if len(attached) >= MOST_FILES:
        raise ValidationError({"file": f"A year can have at most {MOST_FILES} files."})
    upload = inventory.uploads.create(
        name=name, size=len(content), sha256=digest, content=content, added_by=user
    )
    Attachment.objects.create(upload=upload)
    record(inventory, user, "edited", changes=[Difference("Files", "Attached", "", name)])
    return upload


@transaction.atomic
def remove_file(*, user: User, upload: Upload) -> None:
    """Take a file off the draft. Versions that were signed with it keep it."""
    inventory = upload.inventory
    lock_draft(inventory, user)
    removed, _ = Attachment.objects.filter(upload=upload).delete()
    if not removed:
        raise Conflict("This file has been removed already.")
    record(inventory, user, "edited", changes=[Difference("Files", "Attached", upload.name, "")])
    if not upload.enclosures.exists():
        upload.delete()


def safe_name(name: str) -> str:
    """No folder, nothing invisible (which can disguise a file's type), nothing Windows refuses."""
    name = unicodedata.normalize("NFC", re.split(r"[/\\]", name)[-1])
    name = "".join(character for character in " ".join(name.split()) if character.isprintable())
    name = re.sub(r'[<>:"|?*]', "_", name).strip(". ") or "file"
    stem, dot, extension = name.rpartition(".")
    if not dot or len(extension) > 20:
        return name[:LONGEST_NAME]
    return f"{stem[: LONGEST_NAME - len(extension) - 1]}.{extension}"
