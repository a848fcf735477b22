"""The product's settings, with a scratch data folder and a fast password hash."""

import atexit
import os
import shutil
import tempfile

os.environ["DUSTBOOK_DATA_DIR"] = scratch = tempfile.mkdtemp(prefix="dustbook-test-")
atexit.register(shutil.rmtree, scratch, ignore_errors=True)
os.environ.setdefault("DUSTBOOK_SECRET_KEY", "for-tests-only")

from dustbook.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):  # noqa: F405
    # A file, as in production: threads cannot share a database in memory safely.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}  # noqa: F405
