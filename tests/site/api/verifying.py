"""The people of an engagement as callers of the API, and what the owner's token can read."""

import io
import re
from collections import defaultdict
from itertools import product

from django.core.files.base import ContentFile
from django.urls import resolve
from PIL import Image

from tests.site.api.support import Api
from verification.api.urls import urlpatterns

# In everything that the body writes for itself alone.
SECRET = "底稿机密"


def operations():
    return {
        each.function.__name__: (each.method, str(pattern.pattern))
        for pattern in urlpatterns
        for each in pattern.callback.cls.operations.values()
    }


def made_up_picture():
    picture = io.BytesIO()
    Image.new("RGB", (8, 8)).save(picture, "PNG")
    return ContentFile(picture.getvalue(), name="铭牌.png")


class Caller(Api):
    """Notes each operation that answered with success."""

    def __init__(self, user, succeeded):
        super().__init__(user)
        self.id, self.succeeded = user.pk, succeeded

    def send(self, method, path, body=None, **options):
        response = super().send(method, path, body, **options)
        if response.status_code < 300:
            view = resolve(response.request["PATH_INFO"]).func.cls
            self.succeeded.add(view.operations[method].function.__name__)
        return response

    def change(self, path, **values):
        return self.patch(path, {"seen": self.get(path)["seen"], **values})


class Party:
    def __init__(self, cast):
        self.succeeded, self.body = set(), f"bodies/{cast.body.pk}/"
        self.body_id, self.owner_id = cast.body.pk, cast.company.pk
        for name in ("owner", "manager", "lead", "verifier", "reviewer", "decider", "site_admin"):
            setattr(self, name, Caller(getattr(cast, name), self.succeeded))
        # By the name of an address's argument, every value that exists.
        self.ids = defaultdict(set, body_id={cast.body.pk}, user_id={cast.lead.pk})

    def read_by_owner(self):
        """The operations of the engagement and the body that give the owner anything, with the
        arguments that did. Statements are left out: they are the owner's own."""
        opened = defaultdict(set)
        for name, (method, route) in operations().items():
            is_shared = route.startswith(("engagements/", "bodies/")) and "statements" not in route
            if method != "GET" or not is_shared:
                continue
            names = re.findall(r"<\w+:(\w+)>", route)
            assert all(self.ids[each] for each in names), route
            for values in product(*(self.ids[each] for each in names)):
                path = re.sub(r"<.*?>", "{}", route).format(*values)
                headers = {"Authorization": f"Bearer {self.owner.secret}"}
                response = self.owner.client.get(f"/api/v1/{path}", headers=headers)
                assert response.status_code in (200, 403, 404), path
                assert SECRET.encode() not in response.getvalue(), path
                if response.status_code == 200:
                    opened[name].update(values[1:])
        return dict(opened)
