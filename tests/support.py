import io
import re
from pathlib import Path

from pypdf import PdfReader

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"


def pdf_text(content):
    """Without white space, since a line may break anywhere in Chinese."""
    pages = PdfReader(io.BytesIO(content)).pages
    return re.sub(r"\s", "", "".join(page.extract_text() for page in pages))
