"""The home page and the first start."""

from ipaddress import ip_address

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from core import services
from core.forms.accounts import NewAccountForm
from core.paging import ROWS_PER_PAGE, page_of
from core.selectors import needs_first_administrator
from core.views.own_account import change_password
from core.views.pages import Request, bind, form_page
from core.views.sign_in import sign_in
from core.waiting import everything_waiting_for

__all__ = ["change_password", "home", "setup", "sign_in"]


def home(request: Request) -> HttpResponse:
    items = everything_waiting_for(request.user)
    page = page_of(request, [item for item in items if not item.is_news])
    news = [item for item in items if item.is_news]
    context = {
        "page": page,
        "waiting": page.object_list,
        "news": news[:ROWS_PER_PAGE],
        "has_more_news": len(news) > ROWS_PER_PAGE,
        "memberships": request.user.memberships.select_related("organisation").order_by(
            "organisation", "pk"
        ),
        "today": timezone.localdate(),
    }
    return render(request, "core/home.html", context)


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    if not needs_first_administrator():
        return redirect("home")
    if not _is_from_this_machine(request):
        raise PermissionDenied(
            _("Create the first administrator on the server itself, with: occs createsuperuser")
        )
    return form_page(
        request,
        bind(request, NewAccountForm),
        lambda data: login(request, services.create_first_administrator(**data)),
        then=reverse("home"),
        done=_("The site is ready. Next, create the organisations that will use it."),
        template="core/setup.html",
    )


def _is_from_this_machine(request: HttpRequest) -> bool:
    proxied = any(name in request.headers for name in ("X-Forwarded-For", "Forwarded", "X-Real-IP"))
    address = request.META.get("REMOTE_ADDR")
    return bool(address) and not proxied and ip_address(str(address)).is_loopback
