"""Uploaded pictures are drawn again, so that nothing but their pixels is kept."""

import io

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from PIL import Image, ImageOps

MOST_PIXELS = 50_000_000


def read_picture(upload: UploadedFile, most_megabytes: int, fits: tuple[int, int]) -> Image.Image:
    """In RGBA, and no larger than `fits`."""
    if (upload.size or 0) > most_megabytes * 2**20:
        raise ValidationError(f"The file is over {most_megabytes} MB. Save it smaller.")
    try:
        with Image.open(upload, formats=["PNG", "JPEG"]) as image:
            if image.width * image.height > MOST_PIXELS:
                raise ValidationError(f"The picture has over {MOST_PIXELS // 10**6} million pixels. Save it smaller.")
            picture = ImageOps.exif_transpose(image)
            if picture.mode.startswith("I"):
                # Converted as it stands, all but the darkest of a 16-bit grey would be white.
                picture = picture.convert("I").point(lambda level: level / 257)
            picture = picture.convert("RGBA")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise ValidationError("This is not a PNG or JPEG picture that can be read. Save it again as one.") from None
    picture.thumbnail(fits)
    picture.info.clear()
    return picture


def encoded(picture: Image.Image, kind: str) -> bytes:
    out = io.BytesIO()
    picture.save(out, kind, quality=85)
    return out.getvalue()
