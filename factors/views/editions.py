"""An edition's page, and the administrator's forms."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core.views.pages import Request, bind, form_page, press
from factors import forms, review, selectors
from factors.library import CHECKED, TABLES
from factors.models import Edition
from factors.services import editions as services


def detail(request: Request, edition_id: int) -> HttpResponse:
    edition = get_object_or_404(selectors.editions_visible_to(request.user), pk=edition_id)
    context = {"edition": edition, "table_title": TABLES[edition.table]}
    if not edition.is_draft:
        values = edition.factor_values.select_related("confirmation__confirmed_by")
        rows = [(value, (f := value.as_factor()), CHECKED[f.checked]) for value in values]
        return render(request, "factors/edition.html", {**context, "values": rows})
    earlier, doubts = review.forerunner_of(edition), list(review.doubts(edition))
    form = bind(
        request,
        forms.PublishForm,
        replaces=bool(review.replaced_by(edition)),
        has_doubts=bool(doubts),
        initial={"seen": edition.content_hash},
    )
    return form_page(
        request,
        form,
        lambda data: services.publish(actor=request.user, edition_id=edition_id, **data),
        then=lambda _nothing: request.path,
        done=_("Published. The owners whose open periods move are being told."),
        template="factors/draft.html",
        context={
            **context,
            "earlier": earlier,
            "later": edition,
            "differences": review.differences(earlier, edition),
            "faults": list(review.faults(edition)),
            "doubts": doubts,
            "effect": services.current_effect(edition),
            "needs_second": selectors.needs_second_administrator(edition, request.user),
        },
    )


def create(request: Request, table: str) -> HttpResponse:
    selectors.require_factor_admin(request.user)
    if table not in TABLES:
        raise Http404
    of_table = {str(edition.pk): edition for edition in Edition.objects.filter(table=table)}
    copied = of_table.get(request.GET.get("from", ""))
    rows = copied.typed_rows() if copied else {}
    return _draft_page(request, bind(request, forms.DraftForm, table=table, rows=rows), table, None)


def edit(request: Request, edition_id: int) -> HttpResponse:
    draft = selectors.edition_to_manage(request.user, edition_id)
    form = bind(request, forms.DraftForm, table=draft.table, rows=draft.rows, instance=draft)
    return _draft_page(request, form, draft.table, edition_id)


def import_file(request: Request) -> HttpResponse:
    selectors.require_factor_admin(request.user)
    return form_page(
        request,
        bind(request, forms.ImportForm),
        lambda data: services.import_draft(actor=request.user, **data),
        then=Edition.get_absolute_url,
        done=_("Imported as a draft. Nothing is in force yet."),
        title=_("Import an edition"),
        button=_("Import"),
        back=reverse("factors"),
    )


def withdraw(request: Request, edition_id: int) -> HttpResponse:
    edition = selectors.edition_to_manage(request.user, edition_id)
    return form_page(
        request,
        bind(request, forms.WithdrawForm),
        lambda data: services.withdraw(actor=request.user, edition_id=edition_id, **data),
        then=edition.get_absolute_url(),
        title=edition,
        intro=_(
            "Open periods take an earlier edition that is in force. Those that name this one, or "
            "have no other, stop. To correct a value, supersede the edition instead."
        ),
        button=_("Withdraw the edition"),
    )


def confirm(request: Request, edition_id: int) -> HttpResponse:
    edition = selectors.edition_to_manage(request.user, edition_id)
    return form_page(
        request,
        bind(request, forms.ConfirmForm, edition=edition),
        lambda data: services.confirm(actor=request.user, edition_id=edition_id, **data),
        then=edition.get_absolute_url(),
        title=_("Confirm against the original"),
        intro=edition,
    )


@require_POST
def effect(request: Request, edition_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.request_effect(actor=request.user, edition_id=edition_id),
        then=reverse("edition", args=[edition_id]),
        done=_("The open periods are being calculated."),
    )


@require_POST
def discard(request: Request, edition_id: int) -> HttpResponse:
    return press(
        request,
        lambda: services.discard_draft(actor=request.user, edition_id=edition_id),
        then=reverse(
            "factor_table", args=[selectors.edition_to_manage(request.user, edition_id).table]
        ),
        done=_("The draft is discarded."),
    )


def _draft_page(
    request: Request, form: forms.DraftForm, table: str, edition_id: int | None
) -> HttpResponse:
    return form_page(
        request,
        form,
        lambda data: services.save_draft(
            actor=request.user, table=table, edition_id=edition_id, **data
        ),
        then=Edition.get_absolute_url,
        template="factors/draft_form.html",
        title=TABLES[table],
        back=reverse("factor_table", args=[table]),
    )
