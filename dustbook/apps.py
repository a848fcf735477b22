import gc

from django.apps import AppConfig
from django.core.checks import register

from dustbook import checks


class DustbookConfig(AppConfig):
    name = "dustbook"

    def ready(self) -> None:
        # Sheets and PDFs make millions of objects. At Python's default of 700, searching them
        # for cycles slows both down.
        gc.set_threshold(50_000, 5, 2)
        for check in (checks.secret_key, checks.mail, checks.services, checks.spelling):
            register(check, "settings")
