from django.conf import settings
from django.core.paginator import Paginator
from django.http import HttpResponse
from django.urls import reverse

from core.forms.notices import MailChoiceForm
from core.models import MailChoice
from core.notices import services
from core.views.pages import Request, bind, form_page

NOTICES_PER_PAGE = 50


def notice_list(request: Request) -> HttpResponse:
    user = request.user
    services.refresh(user)
    notices = user.notices.order_by("-is_current", "-pk")
    page = Paginator(notices, NOTICES_PER_PAGE).get_page(request.GET.get("page"))
    if request.method == "GET":
        # The page has its rows already, and so still shows which were new.
        services.mark_read(actor=user, notice_ids=[notice.pk for notice in page])
    return form_page(
        request,
        bind(request, MailChoiceForm, instance=MailChoice.of(user)),
        lambda data: services.choose_mail(actor=user, **data),
        then=reverse("notices"),
        template="core/notices.html",
        context={"page": page, "sends_mail": settings.SENDS_MAIL, "back": None},
    )
