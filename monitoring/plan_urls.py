"""The addresses of the monitoring plan and the surveys, under a period."""

from django.urls import URLPattern, URLResolver, include, path

from monitoring.views import plan_items, plans, surveys

_source = [
    path("", plan_items.source, name="plan_source"),
    path("remove/", plan_items.remove_item, {"part": "sources"}, name="plan_source_remove"),
    path("new/", plan_items.parameter, name="plan_parameter_create"),
    path("parameters/<slug:field>/", plan_items.parameter, name="plan_parameter"),
    path(
        "parameters/<slug:field>/remove/", plan_items.remove_parameter, name="plan_parameter_remove"
    ),
]
_survey = [
    path("", plan_items.survey, name="plan_survey"),
    path("remove/", plan_items.remove_item, {"part": "surveys"}, name="plan_survey_remove"),
]
_draft: list[URLPattern | URLResolver] = [
    path("", plans.draft, name="plan_draft"),
    path("discard/", plans.discard, name="plan_discard"),
    path("general/", plan_items.general, name="plan_general"),
    path("ranking/", plan_items.ranking, name="plan_ranking"),
    path("sources/new/", plan_items.source, name="plan_source_create"),
    path("sources/from-ledger/", plan_items.sources_of_ledger, name="plan_sources_of_ledger"),
    path("sources/<int:plan_key>/", include(_source)),
    path("surveys/new/", plan_items.survey, name="plan_survey_create"),
    path("surveys/<int:plan_key>/", include(_survey)),
]
_version = [
    path("", plans.version, name="plan_version"),
    path("pdf/", plans.download, {"as_word": False}, name="plan_pdf"),
    path("word/", plans.download, {"as_word": True}, name="plan_word"),
    path("apply/", plans.apply, name="plan_apply"),
]

urlpatterns = [
    path("plan/", plans.version, name="plan"),
    path("plan/draft/", include(_draft)),
    path("plan/versions/<int:plan_number>/", include(_version)),
    path("surveys/", surveys.overview, name="surveys"),
    path("surveys/new/", surveys.edit, name="survey_create"),
    path("surveys/<int:survey_id>/", surveys.edit, name="survey_edit"),
    path("surveys/<int:survey_id>/remove/", surveys.remove, name="survey_remove"),
]
