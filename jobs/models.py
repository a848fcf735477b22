import uuid

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils import timezone

from jobs import leases


class State(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


UNFINISHED = (State.QUEUED, State.RUNNING)


class JobQuerySet(models.QuerySet["Job"]):
    def of(self, user: models.Model) -> "JobQuerySet":
        return self.filter(user=user.pk)

    def due(self) -> "JobQuerySet":
        """Running jobs are among them: only its lease tells whether a worker still lives."""
        return self.filter(state__in=UNFINISHED, run_after__lte=timezone.now())


class Job(models.Model):
    """Work that is owed. This row is the record; a Celery message only hurries it along."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    name = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+")
    label = models.TextField()
    state = models.CharField(max_length=10, choices=State.choices, default=State.QUEUED)
    attempts = models.PositiveSmallIntegerField(default=0)
    saved_percent = models.PositiveSmallIntegerField(null=True)
    result = models.JSONField(null=True, encoder=DjangoJSONEncoder)
    error = models.TextField(blank=True)  # Written for the user.
    created_at = models.DateTimeField(default=timezone.now)
    run_after = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    objects = JobQuerySet.as_manager()

    class Meta:
        indexes = [models.Index(fields=["state", "run_after"])]

    def __str__(self) -> str:
        return self.label

    @property
    def finished(self) -> bool:
        return self.state not in UNFINISHED

    @property
    def percent(self) -> int | None:
        """None until the job has said how far it has got."""
        live = leases.percent_on_disk(self.pk) if self.state == State.RUNNING else None
        return self.saved_percent if live is None else live

    def report_progress(self, done: int, total: int) -> None:
        """Cheap enough to call for every row, and safe inside a transaction."""
        percent = min(100, 100 * done // total) if total else 0
        if percent != self.saved_percent:
            self.saved_percent = percent
            leases.publish_percent(self.pk, percent)
