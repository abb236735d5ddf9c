import io

from PIL import Image, ImageChops, ImageOps

from tests.e2e.reader import DOCS

_COLOURS, _MARGIN = 128, 12


def save(name, data, *, trimmed=False):
    """With a palette, which makes the file a third of the size. `trimmed` cuts away the blank margins."""
    picture = Image.open(io.BytesIO(data)).convert("RGB")
    if trimmed:
        blank = picture.getpixel((0, 0))
        drawn = ImageChops.difference(picture, Image.new("RGB", picture.size, blank)).getbbox()
        picture = ImageOps.expand(picture.crop(drawn), _MARGIN, blank)
    target = DOCS / "pictures" / f"{name}.png"
    target.parent.mkdir(exist_ok=True)
    picture.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, 3, dither=Image.Dither.NONE).save(target, optimize=True)
    print(f"{target.name}: {target.stat().st_size / 1000:.0f} kB")
