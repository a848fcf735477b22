from django.apps import AppConfig
from django.db.models.signals import post_migrate

from submissions.guards import install_guards


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        post_migrate.connect(install_guards, sender=self)
