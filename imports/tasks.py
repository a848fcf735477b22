from django.core.exceptions import PermissionDenied

from accounts.models import User
from imports.models import Import, State
from imports.running import make_preview, write_import
from jobs.models import Job
from jobs.queue import JobFailed, job


@job
def read_file(job: Job, *, import_id: str) -> None:
    if upload := Import.objects.filter(pk=import_id, job=job, state=State.READING).first():
        make_preview(upload, job.report_progress)


@job
def write_file(job: Job, *, import_id: str, user_id: int) -> None:
    if upload := Import.objects.filter(pk=import_id, job=job, state=State.IMPORTING).first():
        try:
            write_import(upload, User.objects.get(pk=user_id), job.report_progress)
        except PermissionDenied as refusal:
            raise JobFailed(str(refusal)) from None
