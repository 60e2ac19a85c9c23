"""The schema, and the page that browses it."""

from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import translation
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer

from core.middleware import POLICY


@login_not_required
@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    as_yaml = request.GET.get("format") == "yaml"
    return HttpResponse(
        _rendered(as_yaml), content_type="application/yaml" if as_yaml else "application/json"
    )


@login_not_required
@require_safe
def browse(request: HttpRequest) -> HttpResponse:
    response = render(request, "core/api_docs.html")
    # Swagger UI's style sheet holds its icons as data addresses.
    response["Content-Security-Policy"] = f"{POLICY}; img-src 'self' data:"
    return response


@login_not_required
@require_safe
def root(request: HttpRequest) -> HttpResponse:
    return redirect("api_docs")


@cache
def _rendered(as_yaml: bool) -> bytes:
    renderer: Any = OpenApiYamlRenderer if as_yaml else OpenApiJsonRenderer
    generator: Any = SchemaGenerator
    with translation.override("en"):
        return renderer().render(generator().get_schema(public=True), renderer_context={})
