from django.urls import path

from accounting.checks import views

urlpatterns = [
    path("checks/", views.checks, name="checks"),
    path("checks/<slug:check_key>/answer/", views.answer, name="check_answer"),
    path("checks/<slug:check_key>/withdraw/", views.withdraw_answer, name="check_answer_withdraw"),
    path("cross-checks/new/", views.cross_check, name="cross_check_create"),
    path("cross-checks/<int:cross_check_id>/", views.cross_check, name="cross_check_edit"),
    path(
        "cross-checks/<int:cross_check_id>/remove/",
        views.remove_cross_check,
        name="cross_check_remove",
    ),
]
