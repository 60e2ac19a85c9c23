from collections.abc import Callable
from typing import Any

from django.http import HttpRequest
from django.utils.deprecation import MiddlewareMixin

from core.models import Membership, User


class KnownRolesMiddleware(MiddlewareMixin):
    """A page that only reads asks for its reader's roles once, not in every query."""

    def process_view(self, request: HttpRequest, view: Callable[..., Any], *_rest: Any) -> None:
        is_public = not getattr(view, "login_required", True)
        if request.method not in ("GET", "HEAD") or is_public or not isinstance(request.user, User):
            return
        known: dict[int, set[str]] = {}
        held = Membership.objects.filter(user=request.user.pk)
        for organisation_id, role in held.values_list("organisation", "role"):
            known.setdefault(organisation_id, set()).add(role)
        request.user.known_roles = known
