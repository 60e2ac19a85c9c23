"""The examples of docs/api.md, with curl against a real server and worker."""

import re
import shlex
import subprocess

from playwright.sync_api import expect

from tests.running.backstage import backstage
from tests.running.person import PASSWORD
from tests.running.server import OCCS, environment, serving
from tests.support import ROOT

PAGE = (ROOT / "docs/api.md").read_text()


def script():
    from occs_web.demo.cast import create_cast

    create_cast(PASSWORD)
    yield "ready"


def blocks(language):
    return "".join(re.findall(rf"(?ms)^```{language}\n(.*?)^```", PAGE))


def test_the_examples_print_what_the_docs_show_and_the_reference_opens(tmp_path, page):
    with serving(tmp_path) as server:
        with backstage(tmp_path, __name__) as go_on:
            assert go_on() == "ready"
        commands = blocks("sh").replace("http://127.0.0.1:8000", server.url)
        ran = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", commands.replace("./run", shlex.join(OCCS))],
            cwd=ROOT,
            env=environment(tmp_path) | {"no_proxy": "127.0.0.1"},
            capture_output=True,
            text=True,
        )
        assert (ran.stdout, ran.returncode) == (blocks("text"), 0), ran.stderr

        asked = []
        page.on("request", lambda request: asked.append(request.url))
        page.goto(f"{server.url}/api/v1/docs/")
        page.get_by_role("link", name="Calculator").click()
        page.get_by_text("Calculate a project file").click()
        expect(page.get_by_text("it is never a path")).to_be_visible()
        assert all(url.startswith((server.url, "data:")) for url in asked)
