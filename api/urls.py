from django.urls import path, re_path
from rest_framework.routers import SimpleRouter

from api import docs
from api.resources.calculate import Calculate
from api.resources.devices import ControlDevices
from api.resources.facilities import Facilities
from api.resources.inventories import Inventories
from api.resources.operations import Operations
from api.resources.people import Agencies, Organizations
from api.resources.permits import PermitLimits, Thresholds
from api.resources.saved_factors import SavedFactors
from api.resources.sources import Commodities, Sources
from api.resources.throughputs import Throughputs
from api.resources.totals import TotalsList

app_name = "api"

YEAR = "inventories/<uuid:inventory_id>"
# In the order that the docs page shows them.
ROUTES = {
    "totals": TotalsList,
    "facilities": Facilities,
    "inventories": Inventories,
    f"{YEAR}/operations": Operations,
    f"{YEAR}/throughputs": Throughputs,
    f"{YEAR}/control-devices": ControlDevices,
    f"{YEAR}/permit-limits": PermitLimits,
    "calculate": Calculate,
    "sources": Sources,
    "commodities": Commodities,
    "saved-factors": SavedFactors,
    "thresholds": Thresholds,
    "organizations": Organizations,
    "agencies": Agencies,
}
router = SimpleRouter(use_regex_path=False)
for prefix, views in ROUTES.items():
    router.register(prefix, views, basename=prefix.rpartition("/")[2])

urlpatterns = [
    path("", docs.Index.as_view(), name="index"),
    path("schema/", docs.SchemaView.as_view(), name="schema"),
    path("docs/", docs.docs, name="docs"),
    *router.urls,
    re_path("", docs.NoRoute.as_view(), name="no-route"),
]
