from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from core import tokens
from core.forms import add_refusal
from core.forms.tokens import TokenForm
from core.views.pages import Request, bind, press


def token_list(request: Request) -> HttpResponse:
    form, secret = bind(request, TokenForm, user=request.user), ""
    if form.is_valid():
        try:
            # Shown in this very answer: a redirect would have to keep it somewhere.
            secret = tokens.create_token(actor=request.user, user=request.user, **form.cleaned_data)
        except ValidationError as refusal:
            add_refusal(form, refusal)
        else:
            form = TokenForm(user=request.user)
    held = list(request.user.api_tokens.all())
    projects = tokens.projects_to_log(request.user).in_bulk([t.project_id for t in held])
    rows = [(token, projects.get(token.project_id)) for token in held]
    return render(request, "core/tokens.html", {"form": form, "secret": secret, "rows": rows})


@require_POST
def token_revoke(request: Request, token_id: int) -> HttpResponse:
    return press(
        request,
        lambda: tokens.revoke_token(actor=request.user, token_id=token_id),
        then=reverse("tokens"),
        done=_("The token is revoked."),
    )
