from django.urls import include, path

urlpatterns = [
    path("", include("inventory.urls")),
    path("", include("inventory.permits.urls")),
    path("", include("accounts.urls")),
    path("", include("imports.urls")),
    path("", include("submissions.urls")),
    path("", include("submissions.exports.urls")),
    path("", include("jobs.urls")),
    path("factors/", include("factors.urls")),
    path("api/v1/", include("api.urls")),
]

handler400 = "dustbook.errors.bad_request"
handler403 = "dustbook.errors.forbidden"
handler404 = "dustbook.errors.not_found"
handler500 = "dustbook.errors.server_error"
