"""Bars and hoops as schedules write them: 5D19+2D16, 4D13-100, Ø10-150."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ifc_hbk.model.basics import Trait, bar_area_mm2
from ifc_hbk.model.message import Message, message
from ifc_hbk.model.schedule import BarSpec, HoopSpec
from ifc_hbk.notation.cells import NotationError, number_of, says_none, tidy

DEFORMED_STOCK_MM = (10, 13, 16, 19, 22, 25, 29, 32, 36, 40)
PLAIN_STOCK_MM = (6, 8, 10, 12, 14, 16, 19, 22, 25, 28, 32, 36, 40)

_STOCKS_MM = {Trait.NONE: DEFORMED_STOCK_MM, Trait.PLAIN: PLAIN_STOCK_MM}
_DIAMETER_MM = (4.0, 60.0)
_SPACING_MM = (25.0, 1000.0)
_CM_BELOW = 40
_TRAITS = {"d": Trait.NONE, "s": Trait.NONE, "p": Trait.PLAIN, "ø": Trait.PERHAPS_PLAIN}
_DIAMETER_SIGN = re.compile("%%c|[∅⌀φ]")
_SIZE = r"(?P<kind>[dspø]) ?(?P<db>[0-9]{1,2}(?:[.,][0-9])?)(?: ?mm)?"
_LENGTH = r"[0-9]{1,4}(?:[.,][0-9])?"
_GROUP = re.compile(rf"(?:(?P<number>[0-9]{{1,3}}) ?[-x]? ?)?{_SIZE}")
_HOOPS = re.compile(
    rf"(?:(?P<legs>[0-9]{{1,2}}) ?(?:kaki|legs?)? ?-? ?)?{_SIZE} ?[-@] ?(?P<spacing>{_LENGTH})"
    rf"(?: ?/ ?(?P<middle>{_LENGTH}))? ?(?P<unit>[cm]m)?(?: ?\( ?(?P<hook>90|135|180) ?(?:°|o|deg|derajat)? ?\))?"
)
_IN_TEXT = re.compile(r"(?<![\w.])((?:[0-9]{1,3} ?)?[dspø] ?[0-9]{1,2})(?![0-9])( ?[-@] ?[0-9]{2,3}(?:/[0-9]{2,3})?)?")


class Hoops(NamedTuple):
    """`legs` holds for both directions. `spacing_mm` is at the support, and says nothing of the joint."""

    legs: int
    legs_assumed: bool
    db_mm: float
    spacing_mm: float
    middle_spacing_mm: float | None = None
    hook_deg: float | None = None
    traits: Trait = Trait.NONE
    cm_taken: bool = False  # the spacing had no unit, and was too small for mm

    def spec(self, legs_x: int, legs_y: int, *, spiral: bool = False) -> HoopSpec:
        spacing, middle = self.spacing_mm, self.middle_spacing_mm
        return HoopSpec(self.db_mm, spacing, legs_x, legs_y, middle, self.hook_deg, self.traits, spiral)

    @property
    def remarks(self) -> tuple[Message, ...]:
        legs = (message("notation.legs_assumed"),) if self.legs_assumed else ()
        cm = (message("notation.cm_taken", length=self.spacing_mm),) if self.cm_taken else ()
        return (*legs, *cm, *size_remarks(self))


def parse_bars(text: str) -> tuple[BarSpec, ...]:
    """The groups in the order typed. An explicit 0 gives none; a blank is for the caller to tell by `is_blank`."""
    if says_none(text):
        return ()
    typed = _typed(text)
    if _HOOPS.fullmatch(typed):
        raise NotationError(message("notation.bars_spaced", text=text))
    if "/" in typed and _GROUP.search(typed):
        raise NotationError(message("notation.bars_slash", text=text))
    return tuple(_group(part.strip(), text) for part in typed.split("+"))


def parse_hoops(text: str) -> Hoops:
    """One hoop set and its spacing. A blank and an explicit 0 are for the caller to tell: `is_blank`, `says_none`."""
    typed = _typed(text)
    found = _HOOPS.fullmatch(typed)
    if not found:
        raise NotationError(message("notation.no_spacing" if _GROUP.fullmatch(typed) else "notation.hoops", text=text))
    legs = int(found["legs"] or 2)
    if legs < 2:
        raise NotationError(message("notation.one_leg", text=text))
    spacings = [number_of(found[name]) for name in ("spacing", "middle") if found[name]]
    cm_taken = not found["unit"] and max(spacings) < _CM_BELOW
    spacings_mm = [spacing * (10 if cm_taken or found["unit"] == "cm" else 1) for spacing in spacings]
    mixed_units = not found["unit"] and min(spacings) < _CM_BELOW <= max(spacings)
    if mixed_units or not all(_SPACING_MM[0] <= spacing <= _SPACING_MM[1] for spacing in spacings_mm):
        raise NotationError(message("notation.spacing", text=text))
    return Hoops(
        legs=legs,
        legs_assumed=not found["legs"],
        db_mm=_diameter(found, text),
        spacing_mm=spacings_mm[0],
        middle_spacing_mm=spacings_mm[1] if found["middle"] else None,
        hook_deg=float(found["hook"]) if found["hook"] else None,
        traits=_TRAITS[found["kind"]],
        cm_taken=cm_taken,
    )


def steel_in(text: str) -> tuple[list[str], list[str]]:
    """The groups of bars, and the hoops, that free text speaks of."""
    found = _IN_TEXT.findall(_typed(text))
    return [steel for steel, spacing in found if steel[0].isdigit() and not spacing], [
        "".join(one) for one in found if one[1]
    ]


def _typed(text: str) -> str:
    return _DIAMETER_SIGN.sub("ø", tidy(text))


def _group(part: str, text: str) -> BarSpec:
    found = _GROUP.fullmatch(part)
    if not found:
        raise NotationError(message("notation.bars", text=text))
    db_mm = _diameter(found, text)
    if not int(found["number"] or 0):
        raise NotationError(message("notation.no_count", text=text))
    return BarSpec(int(found["number"]), db_mm, _TRAITS[found["kind"]])


def _diameter(found: re.Match[str], text: str) -> float:
    db_mm = number_of(found["db"])
    if not _DIAMETER_MM[0] <= db_mm <= _DIAMETER_MM[1]:
        raise NotationError(message("notation.diameter", text=text, least=_DIAMETER_MM[0], most=_DIAMETER_MM[1]))
    return db_mm


def area_of(groups: Iterable[BarSpec]) -> float:
    return sum(group.number * bar_area_mm2(group.db_mm) for group in groups)


def size_remarks(bars: BarSpec | Hoops) -> tuple[Message, ...]:
    stock = _STOCKS_MM.get(bars.traits, DEFORMED_STOCK_MM + PLAIN_STOCK_MM)
    return () if bars.db_mm in stock else (message("notation.not_stock", db=bars.db_mm),)
