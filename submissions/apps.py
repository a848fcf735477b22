from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from submissions.guards import install_guards, make_way


class SubmissionsConfig(AppConfig):
    name = "submissions"

    def ready(self) -> None:
        pre_migrate.connect(make_way, sender=self)
        post_migrate.connect(install_guards, sender=self)
