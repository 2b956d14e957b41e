"""Whether one name may be a slip of the hand for another. It only ever casts doubt, and never makes a match."""

from difflib import SequenceMatcher

from ifc_hbk.notation.cells import squeeze

_LOOK_ALIKE = str.maketrans("lio", "110")


def looks_the_same(typed: str, name: str) -> bool:
    """Kl and K1."""
    return squeeze(typed).translate(_LOOK_ALIKE) == squeeze(name).translate(_LOOK_ALIKE)


def is_one_slip(typed: str, name: str) -> bool:
    """A letter or a digit is added, lost or changed, or two have changed places."""
    first, second = sorted((squeeze(typed), squeeze(name)), key=len)
    start = next(
        (place for place, pair in enumerate(zip(first, second, strict=False)) if len(set(pair)) > 1), len(first)
    )
    first, second = first[start:], second[start:]
    return second[1:] in (first, first[1:]) or first == second[1::-1] + second[2:]


def is_misspelt(typed: str, word: str) -> bool:
    """Of headings. Between two words of two letters, one slip says nothing."""
    first, second = squeeze(typed), squeeze(word)
    slipped = max(len(first), len(second)) > 2 and is_one_slip(first, second)
    return slipped or SequenceMatcher(None, first, second).ratio() >= 0.85
