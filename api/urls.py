from django.urls import path, re_path
from rest_framework.routers import SimpleRouter

from api import docs
from api.resources.calculate import Calculate
from api.resources.devices import ControlDevices
from api.resources.downloads import AgencyExports, Reports
from api.resources.facilities import Facilities
from api.resources.files import Files
from api.resources.imports import Imports
from api.resources.inventories import Inventories
from api.resources.operations import Operations
from api.resources.people import Agencies, Organizations
from api.resources.permits import PermitLimits, Thresholds
from api.resources.queue import ReviewQueue, UnfiledFacilities
from api.resources.release_points import ReleasePoints
from api.resources.results import Findings, History, Results
from api.resources.saved_factors import SavedFactors
from api.resources.sources import Commodities, Sources
from api.resources.submissions import Comments, Submissions
from api.resources.throughputs import Throughputs
from api.resources.totals import TotalsList

app_name = "api"

YEAR = "inventories/<uuid:inventory_id>"

routes = SimpleRouter(use_regex_path=False)
routes.register("totals", TotalsList, "totals")
routes.register("facilities", Facilities, "facilities")
routes.register("facilities/<uuid:facility_id>/release-points", ReleasePoints, "release-points")
routes.register("inventories", Inventories, "inventories")
routes.register(f"{YEAR}/operations", Operations, "operations")
routes.register(f"{YEAR}/throughputs", Throughputs, "throughputs")
routes.register(f"{YEAR}/control-devices", ControlDevices, "control-devices")
routes.register(f"{YEAR}/permit-limits", PermitLimits, "permit-limits")
routes.register(f"{YEAR}/files", Files, "files")
routes.register("inventories", Results, "results")
routes.register(f"{YEAR}/findings", Findings, "findings")
routes.register(f"{YEAR}/history", History, "history")
routes.register("calculate", Calculate, "calculate")
routes.register("sources", Sources, "sources")
routes.register("commodities", Commodities, "commodities")
routes.register("saved-factors", SavedFactors, "saved-factors")
routes.register("imports", Imports, "imports")
routes.register("submissions", Submissions, "submissions")
routes.register("submissions/<uuid:submission_id>/comments", Comments, "comments")
routes.register("review-queue", ReviewQueue, "review-queue")
routes.register("unfiled-facilities", UnfiledFacilities, "unfiled-facilities")
routes.register("thresholds", Thresholds, "thresholds")
routes.register("organizations", Organizations, "organizations")
routes.register("agencies", Agencies, "agencies")

files = SimpleRouter(use_regex_path=False, trailing_slash=False)
files.register("inventories", Reports, "reports")
files.register("agencies/<uuid:agency_id>/years", AgencyExports, "agency-exports")

urlpatterns = [
    path("", docs.Index.as_view(), name="index"),
    path("schema/", docs.SchemaView.as_view(), name="schema"),
    path("docs/", docs.docs, name="docs"),
    *routes.urls,
    *files.urls,
    re_path("", docs.NoRoute.as_view(), name="no-route"),
]
