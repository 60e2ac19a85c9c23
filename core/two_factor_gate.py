"""Keeps a member from everything until they have the second factor that is required of them."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _
from django_htmx.http import HttpResponseClientRedirect
from rest_framework.permissions import BasePermission

from core.models import User
from core.selectors import lacks_required_factor

STILL_OPEN = ("two_factor", "logout")


class TwoFactorGate(MiddlewareMixin):
    """For the pages. The API's views are marked as public, and have the permission below."""

    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], *_arguments: Any
    ) -> HttpResponse | None:
        is_public = not getattr(view, "login_required", True)
        if is_public or (request.resolver_match and request.resolver_match.view_name in STILL_OPEN):
            return None
        if not (isinstance(request.user, User) and lacks_required_factor(request.user)):
            return None
        if "HX-Request" in request.headers:
            return HttpResponseClientRedirect(reverse("two_factor"))
        return redirect("two_factor")


class HasRequiredFactor(BasePermission):
    """Whether the caller comes with a session or a token."""

    def has_permission(self, request: Any, view: Any) -> bool:
        if isinstance(request.user, User) and lacks_required_factor(request.user):
            raise PermissionDenied(_("Set up two-factor sign-in first."))
        return True
