"""The product's settings, with a scratch data folder and a fast password hash."""

import atexit
import os
import shutil
import tempfile

# Of this machine's own settings only the database counts, which gets a test_ twin.
for name in [name for name in os.environ if name.startswith(("DUSTBOOK_", "CELERY_"))]:
    del os.environ[name]
os.environ["DUSTBOOK_DATA_DIR"] = scratch = tempfile.mkdtemp(prefix="dustbook-test-")
atexit.register(shutil.rmtree, scratch, ignore_errors=True)
os.environ["DUSTBOOK_SECRET_KEY"] = "for-tests-only"

from dustbook.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
DATABASES["default"]["CONN_MAX_AGE"] = 0  # noqa: F405
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):  # noqa: F405
    # A file, as in production: threads cannot share a database in memory safely.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}  # noqa: F405
