"""Uploaded pictures are drawn again, so that nothing but their pixels is kept."""

import io
import math
import struct

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import ExifTags, Image

MOST_PIXELS = 50_000_000
# Rows of the reduced picture that are made at a time.
BAND = 64
# What stands a picture upright, by its EXIF orientation.
TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}
FIRST_ON_ITS_SIDE = 5


def read_picture(upload: UploadedFile, most_megabytes: int, fits: tuple[int, int]) -> Image.Image:
    """Upright, in RGBA, and no larger than `fits`."""
    if (upload.size or 0) > most_megabytes * 2**20:
        raise ValidationError(f"The file is over {most_megabytes} MB. Save it smaller.")
    try:
        with Image.open(upload, formats=["PNG", "JPEG"]) as image:
            if image.width * image.height > MOST_PIXELS:
                raise ValidationError(f"The picture has over {MOST_PIXELS // 10**6} million pixels. Save it smaller.")
            orientation = _orientation(image)
            picture = _reduced(image, (fits[1], fits[0]) if orientation >= FIRST_ON_ITS_SIDE else fits)
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise ValidationError("This is not a PNG or JPEG picture that can be read. Save it again as one.") from None
    return picture.transpose(TURNS[orientation]) if orientation in TURNS else picture


def _orientation(image: Image.Image) -> int:
    """Only this tag is read. Pillow's `exif_transpose` writes the others again, and fails on one of the wrong type."""
    try:
        tag = image.getexif().get(ExifTags.Base.Orientation)
    except (SyntaxError, TypeError, ValueError, struct.error):
        return 1
    return tag if isinstance(tag, int) and tag in TURNS else 1


def _reduced(image: Image.Image, fits: tuple[int, int]) -> Image.Image:
    """No copy is made at full size: a JPEG is decoded small, and the rest are converted a band at a time."""
    scale = min(fits[0] / image.width, fits[1] / image.height, 1)
    size = max(round(image.width * scale), 1), max(round(image.height * scale), 1)
    image.draft(None, size)
    factor = max(int(max(image.width / fits[0], image.height / fits[1])), 1)
    picture = Image.new("RGBA", (math.ceil(image.width / factor), math.ceil(image.height / factor)))
    for top in range(0, image.height, BAND * factor):
        band = image.crop((0, top, image.width, min(top + BAND * factor, image.height)))
        picture.paste(_in_rgba(band).reduce(factor), (0, top // factor))
    return picture.resize(size)


def _in_rgba(band: Image.Image) -> Image.Image:
    if band.mode.startswith("I"):
        # Converted as it stands, all but the darkest of a 16-bit grey would be white.
        band = band.convert("I").point(lambda level: level / 257)
    return band.convert("RGBA")


def encoded(picture: Image.Image, kind: str) -> bytes:
    out = io.BytesIO()
    picture.save(out, kind, quality=85)
    return out.getvalue()
