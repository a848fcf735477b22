from django.urls import include, path

from submissions.views import agency, downloads, files, queue, signing, submission

year = [
    path("report.pdf", downloads.report_pdf, name="report-pdf"),
    path("certify/", signing.certify, name="certify"),
    path("certify/preview.pdf", signing.preview, name="certify-preview"),
    path("amend/", signing.amend, name="amend"),
    path("withdraw-amendment/", signing.withdraw, name="withdraw-amendment"),
    path("submission/", submission.record, name="record"),
    path("versions/<int:version>/", submission.record, name="submission"),
    path("versions/<int:version>/review/", submission.review, name="review"),
    path("versions/<int:version>/snapshot.json", downloads.snapshot, name="snapshot"),
    path("files/", files.files, name="files"),
    path("history/", submission.history, name="history"),
]
urlpatterns = [
    path("inventories/<uuid:pk>/", include(year)),
    path("files/<uuid:pk>/", downloads.file, name="file"),
    path("files/<uuid:pk>/remove/", files.remove, name="file-remove"),
    path("check-pdf/", submission.check_pdf, name="check-pdf"),
    path("review/", queue.review_queue, name="review-queue"),
    path("agencies/<uuid:pk>/totals/", agency.agency_totals, name="agency-totals"),
    path("agencies/<uuid:pk>/totals.csv", agency.agency_csv, name="agency-totals-csv"),
]
