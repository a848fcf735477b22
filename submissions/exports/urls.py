from django.urls import include, path

from reports.epa.readiness import Format
from submissions.exports import responses, setting_up, views

inventory_patterns = [
    path("downloads/", views.downloads, name="exports"),
    path("report.xlsx", views.file, {"respond": responses.workbook_response}, name="report-xlsx"),
    path("report.csv", views.file, {"respond": responses.csv_response}, name="report-csv"),
    path("cers.zip", views.file, {"respond": responses.cers_response}, name="report-cers"),
    path("ff10.csv", views.file, {"respond": responses.ff10_response}, name="report-ff10"),
    path("downloads/settings/", setting_up.settings, name="export-settings"),
    path("downloads/codes/", setting_up.facility_codes, name="export-codes"),
    path("release-points/new/", setting_up.release_point, name="release-point-new"),
    path("release-points/<uuid:point_pk>/", setting_up.release_point, name="release-point"),
    path(
        "release-points/<uuid:point_pk>/remove/",
        setting_up.remove_release_point,
        name="release-point-remove",
    ),
]
agency_patterns = [
    path("", views.agency_year, name="agency-exports"),
    path("cers.zip", views.agency_file, {"format": Format.CERS}, name="agency-cers"),
    path("ff10.csv", views.agency_file, {"format": Format.FF10}, name="agency-ff10"),
]

urlpatterns = [
    path("inventories/<uuid:pk>/", include(inventory_patterns)),
    path("operations/<uuid:pk>/exports/", setting_up.operation, name="export-operation"),
    path("devices/<uuid:pk>/exports/", setting_up.device, name="export-device"),
    path("agencies/<uuid:pk>/exports/<int:year>/", include(agency_patterns)),
]
