from django.urls import path

from jobs import views

urlpatterns = [path("jobs/<uuid:pk>/", views.progress, name="job")]
