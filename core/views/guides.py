"""The users' guides of `docs/guides`, as pages."""

import re
from dataclasses import dataclass
from functools import cache

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from markdown_it import MarkdownIt

from core.models import User

GUIDES = {
    "owner": _("For project owners"),
    "body": _("For verification bodies"),
    "administrator": _("For administrators"),
    "account": _("Accounts and notices"),
}


@dataclass(frozen=True)
class Guide:
    html: SafeString
    sections: list[str]


@login_not_required
def own_guide(request: HttpRequest) -> HttpResponse:
    user = request.user
    if not isinstance(user, User):
        return redirect("guide", "account")
    if user.roles:
        return redirect("guide", "owner" if user.works_for_owner else "body")
    return redirect("guide", "administrator")


@login_not_required
def guide(request: HttpRequest, name: str) -> HttpResponse:
    if name not in GUIDES:
        raise Http404
    context = {"guide": _rendered(name), "name": name, "title": GUIDES[name], "guides": GUIDES}
    return render(request, "core/guide.html", context)


@cache
def _rendered(name: str) -> Guide:
    text = (settings.GUIDES_DIR / f"{name}.md").read_text(encoding="utf-8")
    text = re.sub(r"\((\w+)\.md\)", lambda link: f"({reverse('guide', args=[link[1]])})", text)
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens, sections = markdown.parse(text), []
    for index, token in enumerate(tokens):
        if (token.type, token.tag) == ("heading_open", "h2"):
            sections.append(tokens[index + 1].content)
            token.attrSet("id", f"section-{len(sections)}")
    return Guide(SafeString(markdown.renderer.render(tokens, markdown.options, {})), sections)
