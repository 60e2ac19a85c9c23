from django.urls import include, path

APPS = ("core", "factors", "monitoring", "accounting", "verification")

handler400 = "core.views.errors.bad_request"
handler404 = "core.views.errors.not_found"
handler500 = "core.views.errors.server_error"

urlpatterns = [
    *(path("api/v1/", include(f"{app}.api.urls")) for app in APPS),
    path("", include("core.urls")),
    path("", include("factors.urls")),
    path("", include("monitoring.urls")),
    path("", include("accounting.urls")),
    path("", include("verification.urls")),
    path("", include("verification.record_urls")),
]
