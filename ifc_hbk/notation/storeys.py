"""Storeys as drawings name them: Lt. 2, Lt. 1-4, Lt. 2 s/d 5, Lt. Dasar, Atap."""

import re
from collections.abc import Sequence

from ifc_hbk.model.memo import memo
from ifc_hbk.model.message import message
from ifc_hbk.model.structure import Storey
from ifc_hbk.notation.cells import NotationError, is_blank, tidy

# Not "Story": the analysis's Story1 is often the drawings' Lantai 2.
_FLOOR = re.compile(
    r"(?:(?:lantai|lt|level|floor|l)\.? ?-?(?<! -) ?)?(?P<which>[0-9]{1,3}|dasar|ground|atap|roof|dak)"
    r"(?: ?(?:f|floor))?(?: \(?(?:el\.? ?)?[-+±] ?[0-9.,]+\)?)?"
)
_ALL = re.compile(r"(?:semua|seluruh)(?: lantai)?|all(?: storeys| stories| floors)?")
_SYNONYMS = {"ground": "dasar", "roof": "atap"}
_FLOOR_WORD = "(?:lantai|lt|level|floor)"
# These stand in titles and in storeys' names alike.
_COMMON = {
    "balok",
    "kolom",
    "beam",
    "column",
    "pelat",
    "plat",
    "slab",
    "beton",
    "struktur",
    "gedung",
    "top",
    "of",
    "atas",
    "bawah",
    "dan",
    "el",
    "elev",
    "story",
}
_RANGE = re.compile(r"-|s/d|s\.d\.?|\b(?:sd|sampai|to)\b")
_LIST = re.compile(r"[,;&]|\b(?:dan|and)\b")
_NUMBERED = re.compile(r"\b(?:lantai|lt|level|floor)\.? ?[0-9]{1,3}\b")
_EXCEPT = re.compile(r"\b(?:kecuali|selain|except|other than|di ?bawah|di ?atas|below|above|mulai|from)\b")
_ONWARDS = re.compile(
    rf" ?(?:(?:{_RANGE.pattern}|{_LIST.pattern}) ?(?:[0-9]|l[at]|seterusnya|up|above|below)|ke ?(?:atas|bawah)|dst)"
)
_MOST_WORDS = 30


@memo()
def says_every_storey(text: str) -> bool:
    return is_blank(text) or bool(_ALL.fullmatch(tidy(text)))


def parse_storeys(text: str, storeys: Sequence[Storey]) -> tuple[Storey, ...]:
    if (named := storeys_named(text, storeys)) or says_every_storey(text):
        return named
    every = tuple(storey.name for storey in storeys_named("", storeys))
    raise NotationError(message("notation.storey", text=text, storeys=every))


def storeys_named(text: str, storeys: Sequence[Storey]) -> tuple[Storey, ...]:
    """The model's storeys that a cell names, lowest first. A blank names them all, and one with a stray name none."""
    rising, typed = tuple(sorted(storeys, key=lambda storey: storey.level_mm)), tidy(text)
    if says_every_storey(text):
        return rising
    parts = [_spelt(typed, rising)] if _spelt(typed, rising) else [_span(part, rising) for part in _LIST.split(typed)]
    return tuple(storey for storey in rising if all(parts) and any(storey in part for part in parts))


def storeys_in(text: str, storeys: Sequence[Storey]) -> str:
    """The words of a title or a note that name storeys, if any. `parse_storeys` refuses those that are not found."""
    typed = " ".join(re.sub("[():=]", " ", tidy(text)).split()[:_MOST_WORDS]).rstrip(".")
    starts, ends = ([one.span()[side] for one in re.finditer(r"\S+", typed)] for side in (0, 1))
    for start in (start for start in starts if typed[start].isalpha()):
        spans = (typed[start:end].rstrip(",;") for end in reversed(ends) if end > start)
        if named := next((one for one in spans if not says_every_storey(one) and storeys_named(one, storeys)), None):
            if before := _EXCEPT.search(typed, 0, start):
                return typed[before.start() :]
            return typed[start:] if _ONWARDS.match(typed, start + len(named)) else named
    return typed[found.start() :] if (found := _NUMBERED.search(typed)) else ""


def _span(typed: str, storeys: Sequence[Storey]) -> list[Storey]:
    if spelt := _spelt(typed, storeys):
        return spelt
    signs = list(_RANGE.finditer(typed))
    for sign in signs:
        ends = _one(typed[: sign.start()], storeys), _one(typed[sign.end() :], storeys)
        if all(ends):
            levels = [storey.level_mm for end in ends for storey in end]
            return [storey for storey in storeys if min(levels) <= storey.level_mm <= max(levels)]
    # "Lt. 1 -4" with no fourth floor is a range that fails, not a floor with its elevation.
    return [] if re.search(r"[0-9] ?-", typed) else _one(typed, storeys)


def _one(typed: str, storeys: Sequence[Storey]) -> list[Storey]:
    floor = _floor(typed.strip())
    meant = [storey for storey in storeys if floor and _floor(tidy(storey.name)) == floor]
    meant = meant or _holding(typed, storeys)
    return _spelt(typed, storeys) or (meant if len({storey.name for storey in meant}) == 1 else [])


def _holding(typed: str, storeys: Sequence[Storey]) -> list[Storey]:
    """Those whose names hold all its words. A number counts only as a floor's, and so not in "Basement 2"."""
    own = _words(typed)
    telling = any(word.startswith("#") or (word.isalpha() and len(word) > 1) for word in own - _COMMON)
    return [storey for storey in storeys if telling and own <= _words(tidy(storey.name))]


def _words(typed: str) -> set[str]:
    numbered = re.sub(rf"(?:^ ?(?=[0-9]+ ?$)|\b{_FLOOR_WORD}\.? ?)0*([0-9]+)\b(?![.,][0-9])", r" #\1 ", typed)
    return {_SYNONYMS.get(word, word) for word in re.findall(r"#?\w+", re.sub(rf"\b{_FLOOR_WORD}\b", " ", numbered))}


def _spelt(typed: str, storeys: Sequence[Storey]) -> list[Storey]:
    return [storey for storey in storeys if tidy(storey.name).replace(" ", "") == typed.replace(" ", "")]


def _floor(typed: str) -> str | None:
    which = (found := _FLOOR.fullmatch(typed)) and found["which"]
    return which and (str(int(which)) if which.isdigit() else _SYNONYMS.get(which, which))
