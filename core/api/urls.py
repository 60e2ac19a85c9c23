from django.urls import path

from core.api import documentation
from core.api.resources import accounts, jobs, notices, organisations, tokens

urlpatterns = [
    path("", documentation.root, name="api_root"),
    path("schema/", documentation.schema, name="api_schema"),
    path("docs/", documentation.browse, name="api_docs"),
    *accounts.routes.urls,
    *organisations.routes.urls,
    *notices.routes.urls,
    *jobs.routes.urls,
    *tokens.routes.urls,
]
