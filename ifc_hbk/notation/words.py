"""The words that head the rows and columns of a bar schedule."""

import re
from enum import StrEnum

from ifc_hbk.notation.cells import tidy


class Word(StrEnum):
    SUPPORT = "support"
    MIDSPAN = "midspan"
    TOP = "top"
    BOTTOM = "bottom"
    TENSION = "tension"
    COMPRESSION = "compression"
    SIDE = "side"  # of a beam, neither top nor bottom steel; in a column's table, a part of the total
    MAIN = "main"
    CROSSTIE = "crosstie"
    HOOP = "hoop"
    LEG = "leg"
    COVER = "cover"
    CONCRETE_GRADE = "concrete_grade"
    STEEL_GRADE = "steel_grade"
    LEFT = "left"
    RIGHT = "right"


# Where two begin alike, the longer comes first.
_SPELLINGS = {
    Word.SUPPORT: "tumpuan|tump|supports?",
    Word.MIDSPAN: "lapangan|lap|tengah bentang|mid[- ]?span",
    Word.TOP: "atas|top",
    Word.BOTTOM: "bawah|bottom",
    Word.TENSION: "tarik|tension",
    Word.COMPRESSION: "tekan|compression",
    Word.SIDE: "tengah|pinggang|samping|torsi|side|torsion",
    Word.MAIN: "utama|pokok|longitudinal|main",
    Word.CROSSTIE: "sengkang ikat|sepihak|cross[- ]?ties?|ties",
    Word.HOOP: "tul(?:angan|\\.)? ?(?:geser|transversal)|sengkang|senggang|begel|beugel|hoops?|stirrups?",
    Word.LEG: "kaki|legs?",
    Word.COVER: "selimut|decking|ts|cover",
    Word.CONCRETE_GRADE: "mutu beton|f'?c",
    Word.STEEL_GRADE: "mutu baja|fy",
    Word.LEFT: "kiri|left",
    Word.RIGHT: "kanan|right",
}
_WORDS = re.compile(rf"\b(?:{'|'.join(f'(?P<{word}>{spellings})' for word, spellings in _SPELLINGS.items())})\b")


def words_in(text: str) -> frozenset[Word]:
    return frozenset(Word(str(found.lastgroup)) for found in _WORDS.finditer(tidy(text)))


def layer_of(words: frozenset[Word]) -> Word | None:
    """TOP or BOTTOM. Tension bars lie at the top over a support and at the bottom at midspan, so they need a zone."""
    layers = set(words & {Word.TOP, Word.BOTTOM})
    zones, stresses = words & {Word.SUPPORT, Word.MIDSPAN}, words & {Word.TENSION, Word.COMPRESSION}
    if len(zones) == len(stresses) == 1:
        layers.add(Word.TOP if (Word.SUPPORT in zones) == (Word.TENSION in stresses) else Word.BOTTOM)
    return layers.pop() if len(layers) == 1 else None
