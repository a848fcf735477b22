"""For Celery's own tools, as in `celery -A dustbook inspect ping`."""

import os

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "dustbook.settings")
django.setup()

from jobs.tasks import app  # noqa: E402 (It needs the models loaded.)

__all__ = ["app"]
