from django.apps import AppConfig
from django.core.checks import register

from dustbook import checks


class DustbookConfig(AppConfig):
    name = "dustbook"

    def ready(self) -> None:
        for check in (checks.secret_key, checks.mail, checks.services, checks.spelling):
            register(check, "settings")
