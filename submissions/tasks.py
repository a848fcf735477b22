from jobs.models import Job
from jobs.queue import job
from submissions.models import Submission
from submissions.record import pdf_of_record


@job
def make_pdf_of_record(job: Job, *, submission_id: str) -> None:
    pdf_of_record(Submission.objects.get(pk=submission_id))
