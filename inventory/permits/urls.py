from django.urls import path

from inventory.views import permits

urlpatterns = [
    path("inventories/<uuid:pk>/permits/", permits.permits, name="permits"),
    path("inventories/<uuid:pk>/limits/new/", permits.new_limit, name="limit-new"),
    path("limits/<uuid:pk>/", permits.limit, name="limit"),
    path("limits/<uuid:pk>/delete/", permits.delete_limit, name="limit-delete"),
    path("agencies/<uuid:pk>/thresholds/", permits.thresholds, name="agency-thresholds"),
    path("thresholds/<uuid:pk>/delete/", permits.delete_threshold, name="threshold-delete"),
]
