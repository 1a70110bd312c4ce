"""Storing a member's sketches, and finding the ones that a draft shows."""

import hashlib
from collections.abc import Iterable

from django.core.files.uploadedfile import UploadedFile
from PIL import Image

from projects.editing.drafts import SKETCHES, Draft
from projects.editing.evaluation import as_uuid
from projects.models import Column, Sketch
from projects.pictures import encoded, read_picture

MOST_MEGABYTES = 10
LONGEST_SIDE = 1600
# A PNG keeps line work sharp. Past this size it is a photograph, and is kept as a JPEG.
LARGEST_PNG = 500_000
# Sketches that were removed are kept for undo and for earlier versions, up to this many.
MOST_SPARE = 20


def flattened(upload: UploadedFile) -> bytes:
    """On white, as a PNG or a JPEG. Raises ValidationError."""
    picture = read_picture(upload, MOST_MEGABYTES, (LONGEST_SIDE, LONGEST_SIDE))
    on_white = Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
    png = encoded(on_white, "PNG")
    return png if len(png) <= LARGEST_PNG else encoded(on_white, "JPEG")


def add_sketch(column: Column, upload: UploadedFile) -> Sketch:
    """Raises ValidationError. It is not shown until the draft lists it."""
    stored = flattened(upload)
    spare = column.sketches.filter(is_frozen=False).exclude(pk__in=_ids(column.draft)).reverse()
    Sketch.objects.filter(pk__in=list(spare.values_list("pk", flat=True)[MOST_SPARE:])).delete()
    return column.sketches.create(
        picture=stored, is_png=stored.startswith(b"\x89PNG"), sha256=hashlib.sha256(stored).hexdigest()
    )


def _ids(draft: Draft) -> list[str]:
    return [pk for pk in draft.sketch_ids if as_uuid(pk)]


def sketches_of(column: Column) -> list[Sketch]:
    """In the draft's order. Only its own, whatever the draft names."""
    ids = _ids(column.draft)
    found = {str(sketch.pk): sketch for sketch in column.sketches.filter(pk__in=ids)} if ids else {}
    return [found[pk] for pk in ids if pk in found]


def copy_sketches(originals: Iterable[Sketch], column: Column) -> tuple[list[Sketch], dict[str, str]]:
    """Copies to be saved once the column is, and the input that lists them."""
    copies = [Sketch(column=column, picture=each.picture, is_png=each.is_png, sha256=each.sha256) for each in originals]
    return copies, {SKETCHES: ",".join(str(copy.pk) for copy in copies)}
