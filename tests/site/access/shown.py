"""Pages that the test client fetched, shown in Chromium under the site's own policy.

The world lives in an open transaction, which no server could see. So the browser's requests are
answered here, and none leaves it.
"""

from contextlib import contextmanager
from importlib.resources import files
from urllib.parse import urlsplit

from django.contrib.staticfiles import finders

from core.middleware import POLICY
from tests.running.chromium import chromium

DESKTOP, PHONE = {"width": 1280, "height": 900}, {"width": 375, "height": 740}
AXE = (files("axe_playwright_python") / "axe.min.js").read_text()
_TWO_FRAMES = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
_RUN_AXE = """async () => {
  const { violations } = await axe.run({ resultTypes: ["violations"] });
  return violations.flatMap(({ id, nodes }) => nodes
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}"""


class Screen:
    def __init__(self, tab):
        self.tab, self.html = tab, ""
        tab.set_default_timeout(60_000)
        tab.route("**/*", self._answer)
        # From the start: a listener takes effect a moment late, and a key could get there first.
        tab.on("filechooser", lambda _chooser: None)

    def show(self, page):
        self.html = page.html
        self.tab.goto(f"http://site.test{page.url}")

    def resize(self, size):
        self.tab.set_viewport_size(size)
        self.tab.evaluate(_TWO_FRAMES)

    def serious_faults(self):
        if not self.tab.evaluate("'axe' in window"):
            self.tab.evaluate(AXE)
        return self.tab.evaluate(_RUN_AXE)

    def _answer(self, route):
        path = urlsplit(route.request.url).path
        if route.request.is_navigation_request():
            headers = {"Content-Type": "text/html", "Content-Security-Policy": POLICY}
            route.fulfill(body=self.html, headers=headers)
        elif path.endswith((".css", ".js", ".svg")):
            route.fulfill(path=finders.find(path.removeprefix("/static/")))
        else:
            route.fulfill(status=204)


@contextmanager
def screen():
    with chromium() as browser:
        yield Screen(browser.new_page(viewport=DESKTOP))
