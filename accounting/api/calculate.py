"""The calculator over HTTP. It stores nothing."""

from collections.abc import Callable
from functools import partial
from typing import IO, Any

from django.utils.translation import get_language
from rest_framework import parsers, serializers

from accounting.calculate_document import calculate_document, worded_in
from core import files
from core.api import Body, Call, Routes, id_field
from core.api.parsing import read_body
from factors.selectors import published_set
from monitoring import meters
from monitoring.records.document import read_document
from monitoring.selectors import project_for

routes = Routes("Calculator")


class _Unparsed(parsers.BaseParser):
    """The project file's own reader keeps each number as it was typed, and names a faulty line."""

    def parse(self, stream: IO[bytes], *_args: Any, **_kwargs: Any) -> bytes:
        return read_body(stream)


class ProjectFileUpload(Body):
    project_file = serializers.FileField(help_text="YAML or JSON.")
    files = serializers.ListField(
        child=serializers.FileField(), required=False, help_text="The meter files that it names."
    )


_KINDS = ("application/json", "application/yaml", "application/x-yaml", "text/*")


@routes.post(
    "calculate/",
    dict,
    body=ProjectFileUpload,
    query={
        "project": id_field(required=False, help_text="Whose uploaded meter files it names."),
        "uncertainty": serializers.BooleanField(default=False, help_text="Add the 95 % interval."),
    },
    parsers=[
        *(type("Parser", (_Unparsed,), {"media_type": kind}) for kind in _KINDS),
        parsers.MultiPartParser,
    ],
    writes_nothing=True,
)
def calculate(call: Call) -> dict[str, Any]:
    """Calculate a project file, with the site's published factors.

    The body is the project file, or a form that also holds its meter files. A `file` in it is the
    name of one of those, or of a file uploaded to `project`; it is never a path. The answer is
    that of `occs calculate --json`. Nothing is stored.
    """
    readers: dict[str, Callable[[], bytes]] = {}
    if "project" in call.query:
        uploaded = project_for(call.user, call.query["project"]).meter_files.defer("layout")
        readers |= {f.name: partial(files.read, f.file) for f in uploaded.select_related("file")}
    if isinstance(content := call.request.data, bytes):
        document = read_document(content)
    else:
        document = read_document(read_body(call.data["project_file"]))
        readers |= {sent.name: partial(_whole, sent) for sent in call.data.get("files", ())}
    stored = calculate_document(
        document,
        published_set(),
        meters.GivenFiles(readers),
        with_uncertainty=call.query["uncertainty"],
    )
    return worded_in("en" if get_language() == "en" else "zh", stored)


def _whole(sent: IO[bytes]) -> bytes:
    sent.seek(0)
    return sent.read()
