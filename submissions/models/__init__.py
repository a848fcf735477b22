from submissions.models.files import Attachment, Enclosure, Upload
from submissions.models.review import Comment, Decision, Filing
from submissions.models.signed import RecordPdf, Submission

__all__ = [
    "Attachment",
    "Comment",
    "Decision",
    "Enclosure",
    "Filing",
    "RecordPdf",
    "Submission",
    "Upload",
]
