"""The words that head the rows and columns of a bar schedule."""

import re
from enum import StrEnum

from ifc_hbk.notation.cells import tidy


class Word(StrEnum):
    """Each is its spellings. Where two begin alike, the longer comes first."""

    SUPPORT = "tumpuan|tump|supports?"
    MIDSPAN = "lapangan|lap|tengah bentang|mid[- ]?span"
    TOP = "atas|top"
    BOTTOM = "bawah|bottom"
    TENSION = "tarik|tension"
    COMPRESSION = "tekan|compression"
    # Of a beam, neither top nor bottom steel; in a column's table, a part of the total.
    SIDE = "tengah|pinggang|samping|torsi|side|torsion"
    MAIN = "utama|pokok|longitudinal|main"
    CROSSTIE = "sengkang ikat|sepihak|cross[- ]?ties?|ties"
    HOOP = "tul(?:angan|\\.)? ?(?:geser|transversal)|sengkang|senggang|begel|beugel|hoops?|stirrups?"
    LEG = "kaki|legs?"
    COVER = "selimut|decking|ts|cover"
    CONCRETE_GRADE = "mutu beton|f'?c"
    STEEL_GRADE = "mutu baja|fy"
    LEFT = "kiri|left"
    RIGHT = "kanan|right"


_WORDS = re.compile(rf"\b(?:{'|'.join(f'(?P<{word.name}>{word})' for word in Word)})\b")


def words_in(text: str) -> frozenset[Word]:
    return frozenset(Word[str(found.lastgroup)] for found in _WORDS.finditer(tidy(text)))


def layer_of(words: frozenset[Word]) -> Word | None:
    """TOP or BOTTOM. Tension bars lie at the top over a support and at the bottom at midspan, so they need a zone."""
    layers = set(words & {Word.TOP, Word.BOTTOM})
    zones, stresses = words & {Word.SUPPORT, Word.MIDSPAN}, words & {Word.TENSION, Word.COMPRESSION}
    if len(zones) == len(stresses) == 1:
        layers.add(Word.TOP if (Word.SUPPORT in zones) == (Word.TENSION in stresses) else Word.BOTTOM)
    return layers.pop() if len(layers) == 1 else None
