from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser

from core.backup import BackupError, restore
from core.backup.archive import key_fingerprint


class Command(BaseCommand):
    help = "Restore a backup into an empty site, on either database, and check its audit trails."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            manifest = restore(file)
        except (BackupError, OSError) as error:
            raise CommandError(f"未恢复任何内容 / Nothing was restored.\n{error}") from None
        self.stdout.write(f"已恢复 / Restored the site as it was at {manifest['made_at']}.")
        if manifest["secret_key"] != key_fingerprint():
            self.stderr.write(
                "本站的密钥与备份时不同。请把 OCCS_SECRET_KEY 设为原来的值；"
                "否则各核查机构须重新载入签名证书，使用两步验证的人须用恢复码登录后重新设置。\n"
                "This site's secret key is not the backup's. Set OCCS_SECRET_KEY to the old one, "
                "or have each verification body load its signing certificate again, and each "
                "person with two-factor sign-in use a recovery code and set it up again."
            )
        call_command("load_factors", stdout=self.stderr)
        call_command("check_audit", stdout=self.stdout)
