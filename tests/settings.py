import atexit
import os
import shutil
import tempfile

# Set first: the tests must never touch a real site's data.
os.environ["OCCS_DATA_DIR"] = tempfile.mkdtemp(prefix="occs-tests-")
atexit.register(shutil.rmtree, os.environ["OCCS_DATA_DIR"], ignore_errors=True)
for name in ("DATABASE_URL", "REDIS_URL", "OCCS_EMAIL_URL", "OCCS_S3_BUCKET", "OCCS_PUBLIC_URL"):
    os.environ.pop(name, None)
os.environ["OCCS_RATE_LIMITS"] = "off"
if url := os.environ.get("OCCS_TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = url

from occs_web.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
