"""What each release's folder holds. All of it is made up, the key and the password too."""

from pathlib import Path

FOLDER = Path(__file__).resolve().parent
BACKUP, DOSSIER, EXPECTED = "backup.zip", "dossier.zip", "expected.json"
# A data folder's own database. Its files are those of the backup.
DATABASE = "occs.sqlite3.xz"
SECRET_KEY = "made-up-key-of-the-release-fixtures"
PASSWORD = "made-up-password"


def every_set():
    return sorted(path.parent for path in FOLDER.glob(f"*/{EXPECTED}"))
