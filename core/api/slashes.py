from django.http import HttpRequest, HttpResponseBase
from django.middleware.common import CommonMiddleware
from django.utils.translation import gettext as _
from rest_framework.permissions import SAFE_METHODS

from core.api.errors import error_response, is_api


class FinalSlashMiddleware(CommonMiddleware):
    """A write is refused where a read is redirected. Clients follow a 301 with a GET, whose 200
    would pass for the write's success."""

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        is_lost_write = response.status_code == 404 and request.method not in SAFE_METHODS
        if is_lost_write and is_api(request) and self.should_redirect_with_slash(request):
            return error_response(404, _("The address must end with a slash. Nothing was done."))
        return super().process_response(request, response)
