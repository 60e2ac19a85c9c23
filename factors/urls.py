from django.urls import URLPattern, URLResolver, include, path

from factors.views import browse, editions, own_values

edition_urls = [
    path("", editions.detail, name="edition"),
    path("edit/", editions.edit, name="edition_edit"),
    path("effect/", editions.effect, name="edition_effect"),
    path("discard/", editions.discard, name="edition_discard"),
    path("withdraw/", editions.withdraw, name="edition_withdraw"),
    path("confirm/", editions.confirm, name="edition_confirm"),
    path("export.<slug:form>", browse.export, name="edition_export"),
]

factor_urls: list[URLPattern | URLResolver] = [
    path("", browse.factor_table, name="factors"),
    path("export.<slug:form>", browse.export, name="factors_export"),
    path("import/", editions.import_file, name="edition_import"),
    path("trail/", browse.trail, name="factors_trail"),
    path("editions/<int:edition_id>/", include(edition_urls)),
    path("originals/<int:confirmation_id>/", browse.original, name="factor_original"),
    path("own/", own_values.overview, name="own_values"),
    path("own/<int:value_id>/withdraw/", own_values.withdraw, name="own_value_withdraw"),
    path("own/<int:value_id>/evidence/", own_values.evidence, name="own_value_evidence"),
    path("tables/<slug:table>/", browse.factor_table, name="factor_table"),
    path("tables/<slug:table>/compare/", browse.compare, name="factor_compare"),
    path("tables/<slug:table>/new/", editions.create, name="edition_create"),
    path("tables/<slug:table>/keys/<str:key>/", browse.factor, name="factor"),
    path("tables/<slug:table>/keys/<str:key>/own/", own_values.create, name="own_value_create"),
]

urlpatterns = [
    path("factors/", include(factor_urls)),
]
