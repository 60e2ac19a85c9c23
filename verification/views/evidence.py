"""Evidence shown in place. The browser gets a picture or a text of ours, never the upload."""

from django.http import Http404, HttpResponse
from django.shortcuts import render

from core import previews
from core.views.pages import Request
from verification import selectors


def evidence(request: Request, engagement_id: int, sha256: str) -> HttpResponse:
    preview = _preview(request, engagement_id, sha256)
    if "picture" in request.GET:
        if not preview.picture:
            raise Http404
        return HttpResponse(preview.picture, content_type="image/jpeg")
    context = {"engagement_id": engagement_id, "sha256": sha256, "preview": preview}
    return render(request, "verification/checklist/_preview.html", context)


def _preview(request: Request, engagement_id: int, sha256: str) -> previews.Preview:
    stored = selectors.evidence_for(request.user, engagement_id, sha256)
    page = request.GET.get("page", "")
    number = int(page) if page.isdecimal() and len(page) < 7 else 1
    return previews.preview(stored, number)
