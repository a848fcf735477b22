from django.urls import path
from django.views.generic import TemplateView

_blank = TemplateView.as_view(template_name="base.html")
urlpatterns = [
    path("", _blank, name="home"),
    path("facilities/", _blank, name="facilities"),
    path("facilities/<uuid:pk>/", _blank, name="facility"),
    path("facilities/<uuid:pk>/edit/", _blank, name="facility-edit"),
    path("inventories/<uuid:pk>/", _blank, name="inventory"),
    path("inventories/<uuid:pk>/results/", _blank, name="results"),
    path("operations/<uuid:pk>/", _blank, name="operation"),
]
