"""Pages of the note and the drawings."""

import re
import subprocess

from tests.e2e.pictures.png import save


def page(pdf, pattern, width):
    """The last page whose text fits the pattern, since a table of contents comes first."""
    texts = subprocess.check_output(["pdftotext", pdf, "-"], encoding="utf-8").split("\f")
    number = str(max(n for n, text in enumerate(texts, 1) if re.search(pattern, text)))
    size = ("-scale-to-x", str(width), "-scale-to-y", "-1")
    return subprocess.check_output(["pdftoppm", "-png", "-f", number, "-l", number, *size, pdf])


def take(folder):
    save("note-building", page(folder / "second" / "report.pdf", r"Under G \+ Q", 800), trimmed=True)
    save("note-column", page(folder / "B2-L0.pdf", "First-order moments", 900), trimmed=True)
    save("drawing", page(folder / "second" / "drawings.pdf", "Cage type T1 ", 1500), trimmed=True)
