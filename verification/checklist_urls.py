"""Under an engagement: the checklist, the sample of records, the work on site and the dossier."""

from django.urls import path

from verification.views import checklist, dossiers, evidence, on_site, samples

urlpatterns = [
    path("checklist/", checklist.checklist, name="checklist"),
    path("checklist/<slug:item_key>/", checklist.item, name="checklist_item"),
    path("evidence/<slug:sha256>/", evidence.evidence, name="evidence"),
    path("sample/", samples.sample, name="sample"),
    path("sample/add/", samples.add_record, name="sample_add"),
    path("sample/<int:record_id>/", samples.record, name="sampled_record"),
    path("on-site/", on_site.on_site, name="on_site"),
    path("on-site/print/", on_site.printed, name="site_checklist"),
    path("on-site/workbook/", on_site.workbook, name="site_workbook"),
    path("on-site/workbook/import/", on_site.bring_back, name="site_workbook_import"),
    path("on-site/interviews/new/", on_site.interview, name="interview_create"),
    path("on-site/interviews/<int:interview_id>/", on_site.interview, name="interview"),
    path("on-site/photos/", on_site.photos, name="site_photos"),
    path("dossiers/", dossiers.dossiers, name="dossiers"),
    path("dossiers/<int:dossier_id>/", dossiers.download, name="dossier"),
]
