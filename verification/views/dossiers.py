from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.utils.translation import gettext as _

from core.views.pages import Request, press
from verification import downloads, selectors
from verification.services import dossiers as services
from verification.views.frame import frame


def dossiers(request: Request, engagement_id: int) -> HttpResponse:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    if request.method == "POST":
        return press(
            request,
            lambda: services.request_dossier(actor=request.user, engagement_id=engagement_id),
            then=request.path,
            done=_("The dossier is being made."),
        )
    made = services.dossiers_visible(engagement, standing)
    context = {
        **frame(engagement, standing, tab="dossier"),
        "dossiers": made.select_related("job__requested_by", "file"),
        "may_ask": services.ASKERS.includes(standing),
    }
    return render(request, "verification/dossiers.html", context)


def download(request: Request, engagement_id: int, dossier_id: int) -> HttpResponseBase:
    engagement, standing = selectors.engagement_for(request.user, engagement_id)
    made = services.dossiers_visible(engagement, standing)
    return downloads.dossier_file(get_object_or_404(made, pk=dossier_id))
