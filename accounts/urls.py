from django.urls import path

from accounts.views import signing_in

urlpatterns = [
    path("login/", signing_in.LoginView.as_view(), name="login"),
    path("logout/", signing_in.logout, name="logout"),
    path("setup/", signing_in.setup, name="setup"),
]
