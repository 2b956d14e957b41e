"""The budgets of the types of joint, with the names of their members, as the console and the tables list them."""

from collections.abc import Iterable, Iterator, Sequence

from rich.text import Text

from ifc_hbk.model.budgets import BeamType, Budget, Direction
from ifc_hbk.model.findings import Budgeted, Findings
from ifc_hbk.model.schedule import HoopSpec
from ifc_hbk.reports.screen import Listing, Row
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording import budgets as words
from ifc_hbk.wording.members import size_of

# A mark that is longer is a type's whole name, for which the console has no room.
_LONGEST_MARK = 7
_MOST_TYPES = 4
_SHOWN_OFFSET_MM = 25.0


def column_marks(found: Budgeted) -> list[str]:
    return _marks(one.joint.below.column.mark for one in found.joints)


def beam_marks(found: Budgeted, kind: BeamType) -> list[str]:
    pairs = (pair for one in found.joints for pair in zip(one.joint.arms, one.design.beams, strict=True))
    return _marks(arm.beam.mark for arm, beam in pairs if BeamType.of(beam) == kind)


def remarks_on(budgets: Sequence[Budget], say: Language) -> list[str]:
    """How they are to be read, and what they assume."""
    strengths = [say("budget.own_strengths")] * any(one.assumed.fc_mpa or one.assumed.fy_mpa for one in budgets)
    layout = say("budget.layout", cover=budgets[0].cover_mm, stirrup=budgets[0].stirrup_mm)
    assumed = " ".join(filter(None, (words.assumed_text(budgets, say), *strengths)))
    how = [say("budget.how"), layout] if any(one.directions for one in budgets) else [say("budget.only_hoops")]
    return [*how, assumed] if assumed else how


def tightest(findings: Findings, say: Language) -> Listing:
    """Two rows for each type: one for the deepest beam of each direction."""
    budgets, several = [one.budget for one in findings.budgets], len(findings.titles) > 1
    shown, ranked = findings.budgets[:_MOST_TYPES], any(one.directions for one in budgets)
    rows = [row for one in shown for row in _rows(one, findings.titles[one.budget.standard] if several else "", say)]

    def title(count: int, _shortened: bool) -> Text:
        cut = say("console.cut", count=count // 2, total=len(budgets)) if count // 2 < len(budgets) else ""
        return Text.assemble((say("budget.tightest" if ranked else "budget.title"), "bold"), " ", cut)

    headings = [say(f"budget.{name}") for name in ("type", "hoops_heading")]
    if ranked:
        headings += [say("budget.beam_heading"), say("budget.sizes"), "ρ %", say("budget.bars"), "mm²"]
    review = say("budget.for_review") * any(one.budget.caveats for one in shown)
    remark = f"{words.assumed_text(budgets, say)} {review}".strip()
    return Listing(title, rows, 2, len(rows), together=2, headings=headings, remarks=[remark] if remark else [])


def _rows(found: Budgeted, standard: str, say: Language) -> Iterator[Row]:
    budget, marks = found.budget, ",".join(column_marks(found))
    size = size_of(budget.section, say).replace(" ", "")
    name = f"{marks if len(marks) <= _LONGEST_MARK else ''} {size} ({len(found.joints)}){'*' * bool(budget.caveats)}"
    kind = say(f"class.{found.joints[0].joint.type}")
    kind = say("budget.roof", type=kind) if found.joints[0].joint.roof else kind
    names = name.strip(), say.listed(filter(None, (kind, standard)))
    usual, up_to_n, any_load = budget.hoops
    heavy = up_to_n and say("budget.heavy", hoops=_hoops(any_load, budget, say), load=int(up_to_n / 1000))
    directions = [[*_cells(one, say)] for one in budget.directions] + [[], []]
    for first, hoops, cells in zip(names, (_hoops(usual, budget, say), heavy or ""), directions, strict=False):
        yield first, hoops, *cells


def _cells(direction: Direction, say: Language) -> Iterator[str]:
    beam = direction.beams[0]
    size = say("size", first=beam.beam.width_mm, second=beam.beam.depth_mm).replace(" ", "")
    yield f"{direction.axis} {size}" + (
        f" e={direction.offset_mm:.0f}" if direction.offset_mm >= _SHOWN_OFFSET_MM else ""
    )
    yield "/".join(words.size_written(one, say) for one in direction.thickest)
    if beam.top and beam.bottom:
        yield words.percent(beam, say)
        yield "/".join(words.bars_written(one.bars, say) for one in (beam.top, beam.bottom))
        yield "/".join(say.number(one.area_mm2, 0) for one in (beam.top, beam.bottom))
    else:
        yield words.limit_text(direction, say)


def _hoops(hoops: HoopSpec | None, budget: Budget, say: Language) -> str:
    if hoops is None:
        return say("budget.no_hoops")
    if hoops.legs_x == hoops.legs_y:
        return say.say(words.hoops_written(hoops, budget))
    return say("hoop_spec", legs=f"{hoops.legs_x}/{hoops.legs_y}", db=hoops.db_mm, spacing=hoops.spacing_mm)


def _marks(marks: Iterable[str]) -> list[str]:
    return sorted({plain(mark) for mark in marks if mark})
