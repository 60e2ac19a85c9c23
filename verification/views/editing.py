"""A form that saves as it is typed. Without scripts it is an ordinary form."""

from collections.abc import Callable, Mapping
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from core.forms import add_refusal
from core.views.pages import Request
from verification import merging
from verification.forms.checklist import EditForm
from verification.services.edits import Conflict


def editing_page(
    request: Request,
    form: EditForm,
    save: Callable[[merging.Edit], merging.Merge],
    *,
    then: str,
    template: str,
    context: Callable[[], Mapping[str, Any]],
) -> HttpResponse:
    is_automatic = "HX-Request" in request.headers
    state: dict[str, Any] = {"form": form, "seen": form["seen"].value()}
    if form.is_valid():
        edit = form.edit
        try:
            merged = save(edit)
        except Conflict as conflict:
            state |= {"conflict": conflict, "theirs": conflict.row.in_words(conflict.fields)}
        except ValidationError as refusal:
            add_refusal(form, refusal)
        else:
            if not is_automatic:
                messages.success(request, _("Saved."))
                return redirect(then)
            stored = type(form.row)._default_manager.filter(pk=form.row.pk).first() or form.row
            state |= {
                # Of what the page now shows, which is not what is stored where others wrote.
                "seen": merging.token(edit.seen, edit.values),
                "saved_at": timezone.now(),
                "merged": merged,
                "theirs": stored.in_words(merged.news),
            }
    if is_automatic:
        return render(request, "verification/checklist/_saving.html", state)
    return render(request, template, {**context(), **state})
