from django.urls import path

from imports import views

urlpatterns = [
    path("import/", views.upload_file, name="import"),
    path("import/<uuid:pk>/", views.preview, name="import-preview"),
    path("import/<uuid:pk>/discard/", views.discard, name="import-discard"),
    path("inventories/<uuid:pk>/template.xlsx", views.template, name="import-template"),
]
