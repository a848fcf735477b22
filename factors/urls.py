from django.urls import path

from factors import views

urlpatterns = [
    path("", views.factors, name="factors"),
    path("<str:key>/", views.source, name="factor"),
]
