import subprocess

import pytest

from tests.mail_server import MailServer
from tests.running.server import OCCS, environment, serving


@pytest.mark.long
def test_the_embedded_set_up_mails_notices(tmp_path, monkeypatch):
    with MailServer() as mail:
        monkeypatch.setenv("OCCS_EMAIL_URL", mail.url)
        monkeypatch.setenv("OCCS_EMAIL_FROM", "occs@example.org")
        monkeypatch.setenv("OCCS_NOTICE_SECONDS", "1")
        monkeypatch.setenv("DJANGO_SUPERUSER_PASSWORD", "made-up-password")
        with serving(tmp_path):
            account = ["--noinput", "--username=admin", "--email=admin@example.org"]
            subprocess.run(
                [*OCCS, "createsuperuser", *account], env=environment(tmp_path), check=True
            )
            recipients, message = mail.received.get(timeout=240)
    assert recipients == ["admin@example.org"]
    assert "/administration/organisations/new/" in message.get_content()
    assert mail.take() == []
