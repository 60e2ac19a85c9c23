import re

from django.conf import settings
from django.test import Client

from core.views.guides import GUIDES


def test_help_leads_each_kind_of_user_to_their_guide(cast, signed_in):
    for client, title in (
        (signed_in(cast.owner), "项目业主使用说明"),
        (signed_in(cast.reviewer), "核查机构使用说明"),
        (signed_in(cast.factor_admin), "管理员使用说明"),
        (Client(), "账号与通知"),
    ):
        assert f"<h1>{title}</h1>" in client.get("/help/", follow=True).text


def test_every_guide_is_a_page_whose_links_open():
    assert {path.stem for path in settings.GUIDES_DIR.glob("*.md")} == set(GUIDES)
    for name in GUIDES:
        guide = Client().get(f"/help/{name}/").context["guide"]
        for link in re.findall(r'href="([^"]+)"', guide.html):
            assert Client().get(link).status_code == 200, link
