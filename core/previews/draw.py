"""Run as a child, with a page number and folders of fonts. It reads a PDF or a picture, and writes
"page pages", a line end and a JPEG."""

import ctypes
import io
import os
import sys
from contextlib import suppress
from typing import Any

from PIL import Image, ImageOps

LONGEST_SIDE = 1600
MOST_MEMORY = 1536 * 1024 * 1024
# Named, because Pillow would hand some other formats to outside programs.
FORMATS = ("JPEG", "PNG", "GIF", "BMP", "TIFF", "WEBP")


def offer_fonts(pdfium: Any, folders: list[str]) -> None:
    """Chinese invoices often embed no font, and without one their words are silently left out."""
    paths = (ctypes.c_char_p * (len(folders) + 1))(*map(os.fsencode, folders), None)
    listed = ctypes.cast(paths, ctypes.POINTER(ctypes.POINTER(ctypes.c_char)))
    pdfium.FPDF_DestroyLibrary()
    pdfium.FPDF_InitLibraryWithConfig(
        pdfium.FPDF_LIBRARY_CONFIG(version=2, m_pUserFontPaths=listed)
    )


def pdf_page(content: bytes, wanted: int) -> tuple[Image.Image, int, int]:
    import pypdfium2

    offer_fonts(pypdfium2.raw, sys.argv[2:])
    document = pypdfium2.PdfDocument(content)
    number = min(max(wanted, 1), len(document))
    page = document[number - 1]
    return page.render(scale=LONGEST_SIDE / max(page.get_size())).to_pil(), number, len(document)


def picture(content: bytes, wanted: int) -> tuple[Image.Image, int, int]:
    image = Image.open(io.BytesIO(content), formats=FORMATS)
    # A scanner writes its pages into one TIFF.
    pages = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    number = min(max(wanted, 1), pages)
    image.seek(number - 1)
    image.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))
    upright = ImageOps.exif_transpose(image).convert("RGBA")
    upright.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    return Image.alpha_composite(Image.new("RGBA", upright.size, "white"), upright), number, pages


def main() -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows and macOS have no such limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    content = sys.stdin.buffer.read()
    draw = pdf_page if b"%PDF-" in content[:1024] else picture
    image, number, pages = draw(content, int(sys.argv[1]))
    jpeg = io.BytesIO()
    image.convert("RGB").save(jpeg, "JPEG", quality=82, comment=b"")
    sys.stdout.buffer.write(f"{number} {pages}\n".encode() + jpeg.getvalue())


if __name__ == "__main__":
    main()
