from django.urls import path

from inventory.views import amounts, controls, facilities, operations, results

urlpatterns = [
    path("", facilities.home, name="home"),
    path("facilities/", facilities.facilities, name="facilities"),
    path("facilities/new/", facilities.new_facility, name="facility-new"),
    path("facilities/<uuid:pk>/", facilities.facility, name="facility"),
    path("facilities/<uuid:pk>/edit/", facilities.edit_facility, name="facility-edit"),
    path("facilities/<uuid:pk>/delete/", facilities.remove_facility, name="facility-delete"),
    path("inventories/<uuid:pk>/", amounts.amounts, name="inventory"),
    path("inventories/<uuid:pk>/results/", results.results, name="results"),
    path("inventories/<uuid:pk>/delete/", results.remove_year, name="inventory-delete"),
    path("inventories/<uuid:pk>/controls/", controls.controls, name="controls"),
    path("inventories/<uuid:pk>/controls/new/", controls.new_device, name="device-new"),
    path("inventories/<uuid:pk>/operations/new/", operations.new_operation, name="operation-new"),
    path("operations/<uuid:pk>/", operations.operation, name="operation"),
    path("operations/<uuid:pk>/amounts/", amounts.operation_amounts, name="operation-amounts"),
    path("operations/<uuid:pk>/retire/", operations.retire, name="operation-retire"),
    path("devices/<uuid:pk>/", controls.device, name="device"),
    path("devices/<uuid:pk>/delete/", controls.delete_device, name="device-delete"),
    path("saved-factors/", operations.saved_factors, name="saved-factors"),
    path(
        "saved-factors/<uuid:pk>/delete/",
        operations.forget_saved_factor,
        name="saved-factor-delete",
    ),
]
