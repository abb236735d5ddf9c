"""A small sketch as a grey PNG. The font is Pillow's own, so labels are limited to ASCII and the degree sign."""

import io
from functools import cache

from PIL import Image, ImageDraw, ImageFont

from poteau.documents.sketch.marks import CAPITAL, Disc, Label, Mark, centred, strokes

PIXELS = 8
"""To the mm."""
_ANCHORS = {"start": "ls", "middle": "ms", "end": "rs"}
_GREYS = bytes(level for level in range(256) for _ in "RGB")
_SPELT = str.maketrans({"×": "x", "Ø": "D "})


def to_png(marks: list[Mark], size: complex) -> bytes:
    """Centred in a picture of `size`, in mm."""

    def pixel(point: complex) -> tuple[float, float]:
        return point.real * PIXELS, (size.imag - point.imag) * PIXELS

    image = Image.new("L", (round(size.real * PIXELS), round(size.imag * PIXELS)), 255)
    draw = ImageDraw.Draw(image)
    for mark in strokes(centred(marks, size / 2)):
        width = 3 if mark.pen in ("bar", "link") else 1
        if isinstance(mark, Label):
            draw.text(pixel(mark.at), mark.text.translate(_SPELT), 0, _font(mark.height), _ANCHORS[mark.anchor])
        elif isinstance(mark, Disc):
            corners = [pixel(mark.centre + side * mark.radius * (1 - 1j)) for side in (-1, 1)]
            draw.ellipse(corners, 0 if mark.filled else None, 0, width)
        else:
            draw.line([pixel(point) for point in mark.points + mark.points[: mark.closed]], 0, width)
    file = io.BytesIO()
    image.putpalette(_GREYS)  # Pillow filters every row of any other kind of picture, which takes five times as long.
    image.save(file, "PNG", compress_level=1)
    return file.getvalue()


@cache
def _font(height: float) -> ImageFont.FreeTypeFont | ImageFont.ImageFont:
    return ImageFont.load_default(round(height / CAPITAL * PIXELS))
