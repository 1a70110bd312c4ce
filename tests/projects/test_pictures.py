import io
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from PIL import ExifTags, Image, ImageChops, ImageOps

from projects.pictures import read_picture
from tests.office import url

MISTYPED = Path(__file__).parent / "cases" / "exif-text-resolution.jpg"


def saved(image, kind, **options):
    image.save(stream := io.BytesIO(), kind, **options)
    return ContentFile(stream.getvalue())


def quartered(width, height):
    image = Image.new("RGB", (2, 2))
    image.putdata([(255, 0, 0), (0, 255, 0), (0, 0, 255), (0, 0, 0)])
    return image.resize((width, height), Image.Resampling.NEAREST)


def test_a_photo_with_a_mistyped_tag_is_stored_upright(office):
    """It is 600 × 400, on its side, and gives its resolution as text."""
    column = office.add()
    office.client("engineer").post(url("sketches", column), {"file": ContentFile(MISTYPED.read_bytes(), "a.jpg")})
    assert Image.open(io.BytesIO(column.sketches.get().picture)).size == (400, 600)


@pytest.mark.parametrize("orientation", range(10))
@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
def test_each_orientation_is_turned_as_pillow_turns_it(kind, orientation):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = orientation
    file = saved(quartered(300, 200), kind, exif=exif)
    wanted = ImageOps.exif_transpose(Image.open(file))
    picture = read_picture(file, 1, (400, 400))
    assert (picture.size, picture.info) == (wanted.size, {})
    assert ImageChops.difference(picture.convert("RGB"), wanted).getbbox() is None
    assert read_picture(file, 1, (150, 30)).height == 30


@pytest.mark.parametrize("exif", [b"Exif\0\0rubbish", b"Exif\0\0II*\0", b"Exif\0\0II*\0\xff\xff\xff\xff"])
@pytest.mark.filterwarnings("ignore:Corrupt EXIF")
def test_tags_that_cannot_be_read_leave_the_picture_as_it_is(exif):
    for kind in ("JPEG", "PNG"):
        assert read_picture(saved(quartered(30, 20), kind, exif=exif), 1, (40, 40)).size == (30, 20)


@pytest.mark.parametrize("kind", ["JPEG", "PNG"])
def test_a_large_picture_is_never_copied_at_full_size(monkeypatch, kind):
    file, sizes, new = saved(quartered(4001, 3001), kind), [], Image.Image._new

    def noted(image, pixels):
        sizes.append(pixels.size[0] * pixels.size[1])
        return new(image, pixels)

    monkeypatch.setattr(Image.Image, "_new", noted)
    picture = read_picture(file, 10, (800, 800))
    assert (picture.size, max(sizes) < 4001 * 3001 / 8) == ((800, 600), True)
    assert picture.getpixel((0, 599)) == pytest.approx((0, 0, 255, 255), abs=3)
    assert picture.getpixel((799, 0)) == pytest.approx((0, 255, 0, 255), abs=3)


def test_a_palette_keeps_its_transparency():
    file = saved(Image.new("P", (900, 900), 0), "PNG", transparency=0)
    assert read_picture(file, 1, (100, 100)).getextrema()[3] == (0, 0)
