"""The optional cells of a schedule: counts on each face, slab bars, anchorage and splices."""

import re
from typing import NamedTuple

from ifc_hbk.model.basics import bar_area_mm2
from ifc_hbk.model.design import Ending
from ifc_hbk.model.message import message
from ifc_hbk.notation.bars import parse_hoops
from ifc_hbk.notation.cells import NotationError, number_of, says_none, tidy

_PAIR = re.compile(r"([0-9]{1,2})(?: ?[x/;,] ?([0-9]{1,2}))?(?: ?(?:kaki|legs?))?")
_BY_AXIS = re.compile(r"x ?[=:] ?([0-9]{1,2})[ ,;]*y ?[=:] ?([0-9]{1,2})")
_AREA = re.compile(r"([0-9]{1,5}(?:[.,][0-9]{1,2})?) ?mm\^?2")
_LENGTH = re.compile(r"([0-9]{1,4}(?:[.,][0-9]{1,2})?) ?([cm]m)?")
_FAR_FACE = re.compile(r"(?:to )?(?:the )?far face|(?:sampai |ke |hingga )?(?:sisi|muka) (?:ter)?jauh")
_ENDINGS = {
    Ending.HOOKED: r"(?:hook(?:ed|s)?|(?:ber)?kait)(?: standar)?(?: 90 ?°?)?",
    Ending.HEADED: "headed|(?:ber)?kepala",
    Ending.STRAIGHT: "straight|lurus",
    Ending.POST_INSTALLED: "post[- ]?installed|pasca[- ]?pasang|angkur kimia|chemical anchor",
}
TWO_LAYERS = re.compile(
    r",? ?\(?(?<![0-9])(?:(?:2|dua|two) ?(?:lapis(?:an)?|layers?)|rangkap|double(?: layers?)?"
    r"|(?:atas|top) ?(?:dan|and|[&/-])? ?(?:bawah|bottom)|t ?& ?b)\b\)?",
    re.IGNORECASE,
)
_ONE_LAYER = re.compile(r",? ?\(?\b(?:1|satu|one|single) ?(?:lapis|layer)\)?")
_MESH = re.compile(r"^ ?(?:wire ?mesh )?([0-9]? ?)m(?=[0-9])")
_YES, _NO = ("yes", "y", "ya", "true"), ("no", "n", "tidak", "bukan", "false")
_LEAST_LENGTH_MM = 100.0


class Counts(NamedTuple):
    """Bars or legs on two neighbouring faces of a column."""

    first: int
    second: int
    by_axis: bool = False  # along x and along y, and not in the order of the section's sides


class SlabSteel(NamedTuple):
    """Either an area within the flange, or one for each mm of the slab's width."""

    area_mm2: float | None = None
    mm2_per_mm: float | None = None


def parse_counts(text: str) -> Counts:
    found = _PAIR.fullmatch(tidy(text)) or _BY_AXIS.fullmatch(tidy(text))
    if not found or min(counts := (int(found[1]), int(found[2] or found[1]))) < 2:
        raise NotationError(message("notation.counts", text=text))
    return Counts(*counts, by_axis=found.re is _BY_AXIS)


def parse_slab_bars(text: str) -> SlabSteel:
    """D10-150 is one layer. Two are D10-150+D10-200, 2D10-150 or D10-150 (2 lapis)."""
    if says_none(text):
        return SlabSteel(0.0)
    if found := _AREA.fullmatch(tidy(text)):
        return SlabSteel(number_of(found[1]))
    typed, doubled = TWO_LAYERS.subn("", _ONE_LAYER.sub("", tidy(text)))
    try:
        layers = [parse_hoops(_MESH.sub(r"\1d", part)) for part in typed.split("+")]
    except NotationError:
        raise NotationError(message("notation.slab", text=text)) from None
    counts = [1 if one.legs_assumed else one.legs for one in layers]
    if any(one.by_hoops for one in layers) or (doubled and sum(counts) > 2):
        raise NotationError(message("notation.slab", text=text))
    each = (count * bar_area_mm2(one.db_mm) / one.spacing_mm for count, one in zip(counts, layers, strict=True))
    return SlabSteel(mm2_per_mm=sum(each) * (2 if doubled and sum(counts) == 1 else 1))


def parse_ending(text: str) -> Ending:
    for ending, spellings in _ENDINGS.items():
        if re.fullmatch(spellings, _words(text)):
            return ending
    raise NotationError(message("notation.ending", text=text))


def parse_reach(text: str) -> float | None:
    """An anchorage's length in mm, or None for one that goes to the far face."""
    return None if _FAR_FACE.fullmatch(_words(text)) else parse_length(text)


def parse_length(text: str) -> float:
    """In mm. A small number with no unit may be in cm, and is refused."""
    if found := _LENGTH.fullmatch(tidy(text)):
        length = number_of(found[1]) * (10 if found[2] == "cm" else 1)
        if length >= _LEAST_LENGTH_MM or (found[2] and length):
            return length
    raise NotationError(message("notation.length", text=text))


def parse_yes(text: str, *also: str) -> bool:
    """`also` are other words for yes."""
    if _words(text) not in (*_YES, *also, *_NO):
        raise NotationError(message("notation.yes", text=text))
    return _words(text) not in _NO


def _words(text: str) -> str:
    return tidy(text).removesuffix(".")
