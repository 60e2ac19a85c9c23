from django.urls import URLPattern, URLResolver, include, path

from monitoring.views import (
    carried_rows,
    instruments,
    ledger,
    ledger_imports,
    meter_files,
    meters,
    projects,
    readings,
)

project_urls = [
    path("", projects.project_detail, name="project"),
    path("edit/", projects.project_edit, name="project_edit"),
    path("remove/", projects.project_remove, name="project_remove"),
    path("trail/", projects.project_trail, name="project_trail"),
    path("ships/new/", projects.site_edit, {"is_ship": True}, name="ship_create"),
    path("sites/new/", projects.site_edit, name="site_create"),
    path("sites/<int:site_id>/", projects.site_edit, name="site_edit"),
    path("sites/<int:site_id>/remove/", projects.site_remove, name="site_remove"),
    path("periods/new/", projects.period_create, name="period_create"),
]

instrument_urls = [
    path("", instruments.overview, name="instruments"),
    path("new/", instruments.edit, name="instrument_create"),
    path("<int:instrument_id>/", instruments.detail, name="instrument"),
    path("<int:instrument_id>/edit/", instruments.edit, name="instrument_edit"),
    path("<int:instrument_id>/replace/", instruments.replace, name="instrument_replace"),
    path("<int:instrument_id>/remove/", instruments.remove, name="instrument_remove"),
    path("<int:instrument_id>/new/", instruments.calibration_create, name="calibration_create"),
    path("certificates/<int:calibration_id>/", instruments.certificate, name="certificate"),
    path(
        "certificates/<int:calibration_id>/remove/",
        instruments.calibration_remove,
        name="calibration_remove",
    ),
]

meter_urls = [
    path("", meters.overview, name="meters"),
    path("import/", meters.import_as_before, name="import_as_before"),
    path("<int:meter_id>/", readings.meter, name="meter"),
    path("<int:meter_id>/settings/", meters.meter_edit, name="meter_edit"),
    path("<int:meter_id>/coverage/", readings.coverage_strip, name="meter_coverage"),
    path("<int:meter_id>/readings/<int:at>/", readings.correct, name="reading_correct"),
    path("<int:meter_id>/exclude/", readings.exclude, name="readings_exclude"),
    path(
        "<int:meter_id>/corrections/<int:correction_id>/undo/",
        readings.undo_correction,
        name="correction_undo",
    ),
    path("<int:meter_id>/explain/", readings.explain, name="gap_explain"),
    path(
        "<int:meter_id>/explanations/<int:explanation_id>/remove/",
        readings.remove_explanation,
        name="explanation_remove",
    ),
    path("files/<int:file_id>/", meter_files.meter_file, name="meter_file"),
    path("files/<int:file_id>/original/", meter_files.download, name="meter_original"),
    path("files/<int:file_id>/sheet/", meter_files.choose_sheet, name="choose_sheet"),
    path("files/<int:file_id>/overlap/", meter_files.overlap, name="meter_overlap"),
    path("files/<int:file_id>/withdraw/", meter_files.withdraw, name="import_withdraw"),
    path("files/<int:file_id>/remove/", meter_files.remove, name="meter_file_remove"),
]

period_urls: list[URLPattern | URLResolver] = [
    path("", ledger.ledger, name="ledger"),
    path("edit/", projects.period_edit, name="period_edit"),
    path("remove/", projects.period_remove, name="period_remove"),
    path("rows/new/<slug:kind>/", ledger.activity_create, name="activity_create"),
    path("rows/<int:activity_id>/", ledger.activity_edit, name="activity_edit"),
    path("rows/<int:activity_id>/remove/", ledger.activity_remove, name="activity_remove"),
    path("rows/workbook/", ledger_imports.workbook, name="ledger_workbook"),
    path("rows/import/", ledger_imports.start, name="ledger_import"),
    path("rows/import/<int:pending_id>/", ledger_imports.preview, name="ledger_preview"),
    path("rows/carried/metered/", carried_rows.take_over_metered, name="carried_rows_take"),
    path("rows/carried/drop/", carried_rows.drop, name="carried_rows_drop"),
    path("rows/carried/<int:row_id>/", carried_rows.fill_in, name="carried_row"),
    path("rows/carried/<int:row_id>/drop/", carried_rows.drop, name="carried_row_drop"),
    path("", include("monitoring.plan_urls")),
    path("documents/", ledger.documents, name="documents"),
    path("documents/<int:document_id>/", ledger.document_download, name="document"),
    path("documents/<int:document_id>/remove/", ledger.document_remove, name="document_remove"),
    path("instruments/", include(instrument_urls)),
    path("meters/", include(meter_urls)),
]

urlpatterns = [
    path("projects/", projects.project_list, name="projects"),
    path("projects/new/", projects.project_create, name="project_create"),
    path("projects/<int:project_id>/", include(project_urls)),
    path("periods/<int:period_id>/", include(period_urls)),
]
