"""The private folder that holds the SQLite database and the generated secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

import platformdirs
from django.core.exceptions import ImproperlyConfigured

from dustbook import environment


def location() -> Path:
    chosen = environment.text("DUSTBOOK_DATA_DIR", platformdirs.user_data_dir("dustbook"))
    return Path(chosen).expanduser().absolute()


def stored_key() -> str:
    try:
        return (location() / "secret-key").read_text().strip()
    except OSError:
        return ""


def create() -> None:
    """Call before the settings are read. They only look, so that `calc` leaves nothing behind."""
    folder, key_given = location(), environment.text("DUSTBOOK_SECRET_KEY")
    if key_given and environment.text("DATABASE_URL") and environment.text("CELERY_BROKER_URL"):
        return
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if not key_given and not stored_key():
            _generate_key(folder)
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be written: {error.strerror}. "
            "Set DUSTBOOK_DATA_DIR to a folder that can."
        ) from error


def _generate_key(folder: Path) -> None:
    # Linked into place whole, so that processes starting together agree on one key.
    with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
        print(secrets.token_urlsafe(48), file=draft, flush=True)
        os.fsync(draft.fileno())
        os.link(draft.name, folder / "secret-key")
