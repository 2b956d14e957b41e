"""The ribbon's icon: a joint in elevation, with its hoops in red."""

import io

from PIL import Image, ImageDraw

_SIDE = 96  # the largest that pyRevit takes without a warning
_CONCRETE, _OUTLINE, _HOOP = "#c9ced4", "#4a545e", "#d62728"
# A column and the beams on either side of it, as one outline.
_CROSS = (30, 3, 66, 3, 66, 27, 93, 27, 93, 69, 66, 69, 66, 93, 30, 93, 30, 69, 3, 69, 3, 27, 30, 27)


def icon_png() -> bytes:
    picture = Image.new("RGBA", (_SIDE, _SIDE))
    pen = ImageDraw.Draw(picture)
    pen.polygon(_CROSS, fill=_CONCRETE, outline=_OUTLINE, width=3)
    for x in (39, 54):
        pen.rectangle((x, 9, x + 2, 87), fill=_OUTLINE)
    for y in (33, 45, 57):
        pen.rectangle((33, y, 62, y + 5), fill=_HOOP)
    stream = io.BytesIO()
    picture.save(stream, "PNG", dpi=(96, 96))
    return stream.getvalue()
