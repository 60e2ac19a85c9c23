import re

from playwright.sync_api import expect

from tests.support import pdf_text

PASSWORD = "made-up-password"


class Person:
    """Uses the pages by their visible words, and types no address but the first."""

    def __init__(self, page, url):
        self.page, self.main = page, page.locator("main")
        page.goto(url)

    def sign_in(self, username, password=PASSWORD):
        if self.page.get_by_role("button", name="退出").count():
            self.page.get_by_role("button", name="退出").click()
        self.fill({"用户名": username, "密码": password})
        self.press("登录")
        self.sees("待办事项")

    def follow(self, words):
        exact = self.page.get_by_role("link", name=words, exact=True)
        self._load_by(exact if exact.count() else self.main.get_by_role("link", name=words))

    def take_up(self, task):
        self.follow("首页")
        self.follow(task)

    def press(self, words):
        self._load_by(self.main.get_by_role("button", name=words, exact=True))

    def fill(self, values):
        for label, value in values.items():
            pattern = re.compile(rf"^\s*{re.escape(label)}( \*)?\s*$")
            control = self.main.get_by_label(pattern).filter(visible=True)
            if value is True:
                control.check()
            elif isinstance(value, dict):
                control.set_input_files(value)
            elif control.evaluate("element => element.tagName") == "SELECT":
                control.select_option(label=value)
            else:
                control.fill(str(value))

    def save(self, values, button="保存"):
        self.fill(values)
        self.press(button)
        assert self.main.get_by_role("alert").all_inner_texts() == [], self.main.inner_text()

    def sees(self, words):
        expect(self.main).to_contain_text(words)

    def read_pdf(self, link):
        return pdf_text(self.download(link))

    def download(self, link):
        with self.page.expect_download() as download:
            self.main.get_by_role("link", name=link).click()
        return download.value.path().read_bytes()

    def _load_by(self, control):
        with self.page.expect_event("load"):
            control.first.click()


def file(name, content=b"made up"):
    return {"name": name, "mimeType": "application/octet-stream", "buffer": content}
