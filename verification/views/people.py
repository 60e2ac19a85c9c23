"""One of a body's people: competence, evidence and declarations of interest."""

from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _

from core import files
from core.models import Organisation, Role, User
from core.selectors import has_role, members_of, require_role
from core.views.pages import Request, bind, form_page
from verification import selectors
from verification.forms.people import CompetenceForm, InterestEndForm, InterestForm
from verification.models import Competence, CompetenceEvidence, Interest, Review, TeamMember
from verification.services import body as services
from verification.services import interests


def detail(request: Request, body_id: int, user_id: int) -> HttpResponse:
    body, person = _person(request, body_id, user_id)
    may_manage = has_role(request.user, body_id, Role.BODY_MANAGER)
    teams = TeamMember.objects.filter(engagement__body=body, user=person)
    reviews = Review.objects.filter(engagement__body=body, reviewer=person)
    context = {
        "body": body,
        "person": person,
        "competence": Competence.objects.filter(body=body, user=person).first(),
        "interests": Interest.objects.filter(body=body, user=person).select_related("owner"),
        "teams": teams.select_related("engagement").order_by("-pk"),
        "reviews": reviews.select_related("engagement").order_by("-pk"),
        "may_manage": may_manage,
        "may_declare": may_manage or person == request.user,
    }
    return render(request, "verification/person.html", context)


def competence(request: Request, body_id: int, user_id: int) -> HttpResponse:
    body, person = _person(request, body_id, user_id)
    require_role(request.user, body_id, Role.BODY_MANAGER)
    record = Competence.objects.filter(body=body, user=person).first()
    return form_page(
        request,
        bind(request, CompetenceForm, instance=record),
        lambda data: services.record_competence(
            actor=request.user, body_id=body_id, user_id=user_id, **data
        ),
        then=reverse("body", args=[body_id]),
        title=_("Record this person's competence"),
        intro=str(person),
    )


def evidence(request: Request, body_id: int, competence_file_id: int) -> HttpResponseBase:
    body = selectors.body_for(request.user, body_id)
    found = get_object_or_404(CompetenceEvidence, pk=competence_file_id, competence__body=body)
    return files.download(found.file, found.name)


def declare_interest(request: Request, body_id: int, user_id: int) -> HttpResponse:
    _body, person = _person(request, body_id, user_id)
    if person != request.user:
        require_role(request.user, body_id, Role.BODY_MANAGER)
    intro = _("While it lasts, %(name)s cannot verify, review or decide for this owner.")
    return form_page(
        request,
        bind(request, InterestForm, body_id=body_id, initial={"owner": request.GET.get("owner")}),
        lambda data: interests.declare_interest(
            actor=request.user, body_id=body_id, user_id=user_id, **data
        ),
        then=reverse("person", args=[body_id, user_id]),
        title=_("Declare an interest"),
        intro=intro % {"name": person},
    )


def end_interest(request: Request, body_id: int, interest_id: int) -> HttpResponse:
    body = selectors.body_for(request.user, body_id)
    require_role(request.user, body_id, Role.BODY_MANAGER)
    interest = get_object_or_404(Interest, pk=interest_id, body=body)
    return form_page(
        request,
        bind(request, InterestEndForm),
        lambda data: interests.end_interest(
            actor=request.user, body_id=body_id, interest_id=interest_id, **data
        ),
        then=reverse("person", args=[body_id, interest.user_id]),
        title=_("Record that it has ended"),
        intro=str(interest),
    )


def _person(request: Request, body_id: int, user_id: int) -> tuple[Organisation, User]:
    body = selectors.body_for(request.user, body_id)
    return body, get_object_or_404(members_of(body_id), pk=user_id)
