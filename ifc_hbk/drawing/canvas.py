"""Colours and type. The font comes with a dependency, so no system font is needed."""

from itertools import groupby
from pathlib import Path

import font_source_sans_pro
from PIL import ImageFont

from ifc_hbk.model.memo import memo

Colour = tuple[int, int, int]

PAPER: Colour = (255, 255, 255)
INK: Colour = (28, 37, 48)
MUTED: Colour = (98, 110, 124)
RULE: Colour = (218, 223, 229)
CONCRETE: Colour = (241, 243, 245)
CONCRETE_EDGE: Colour = (172, 180, 190)
CORE: Colour = (226, 231, 237)
FAULT: Colour = (214, 39, 40)
FAULT_TINT: Colour = (252, 219, 216)
REVIEW: Colour = (196, 120, 0)
REVIEW_TINT: Colour = (253, 235, 200)
MAIN_BAR: Colour = (96, 112, 132)
HOOP: Colour = (92, 148, 196)
OTHER_BAR: Colour = (200, 208, 217)


@memo()
def font(size: int, bold: bool = False) -> ImageFont.FreeTypeFont:
    path = Path(font_source_sans_pro.font_directory) / f"SourceSansPro-{'Semibold' if bold else 'Regular'}.ttf"
    # Opened here, because FreeType cannot open every Windows path.
    with path.open("rb") as stream:
        return ImageFont.truetype(stream, size, layout_engine=ImageFont.Layout.BASIC)


@memo()
def _has_glyph(letter: str) -> bool:
    return letter.isascii() or bytes(font(16).getmask(letter)) != bytes(font(16).getmask("\uffff"))


def fitted(text: str, face: ImageFont.FreeTypeFont, width: float) -> str:
    """Cut to this many pixels, with an ellipsis. One also stands for each run of letters that the font lacks."""
    text = "".join("".join(run) if drawn else "…" for drawn, run in groupby(text[:400], _has_glyph))
    if len(text) < 400 and face.getlength(text) <= width:
        return text
    text = text[: int(len(text) * width / face.getlength(text)) + 2]
    while text and face.getlength(f"{text}…") > width:
        text = text[:-1]
    return f"{text.rstrip()}…"
