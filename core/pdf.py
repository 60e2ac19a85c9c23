"""Templates to PDF. Reports are Chinese whoever asks for them, as the standards' forms are."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string
from django.utils import translation

from core.formulae import set_formulae

STYLESHEETS = ("css/charts.css", "css/report.css")


def render_pdf(template: str, context: Mapping[str, Any]) -> bytes:
    return pdf_of(report_html(template, context))


def report_html(template: str, context: Mapping[str, Any]) -> str:
    with translation.override("zh-hans"):
        return render_to_string(template, context)


def pdf_of(html: str) -> bytes:
    # Imported here because it needs Pango, which most commands do not.
    from weasyprint import CSS, HTML
    from weasyprint.text.fonts import FontConfiguration

    fonts, fetcher = FontConfiguration(), font_fetcher()
    faces = "".join(
        f"@font-face {{font-family: Report; font-weight: {weight}; src: url('{font.as_uri()}')}}"
        for weight, font in zip(("normal", "bold"), settings.FONT_FILES, strict=True)
    )
    styles = faces + "".join(Path(str(finders.find(name))).read_text() for name in STYLESHEETS)
    document = HTML(string=html, url_fetcher=fetcher)
    set_formulae(document.etree_element)
    return document.write_pdf(
        stylesheets=[CSS(string=styles, font_config=fonts, url_fetcher=fetcher)], font_config=fonts
    )


def font_fetcher() -> Any:
    """A fetcher for our two fonts and nothing else, whatever a document may name."""
    from weasyprint.urls import URLFetcher

    class FontFetcher(URLFetcher):
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in [font.as_uri() for font in settings.FONT_FILES]:
                raise ValueError(f"A report may not load {url}")
            return super().fetch(url, headers)

    return FontFetcher()
