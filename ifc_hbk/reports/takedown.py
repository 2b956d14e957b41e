"""The takedown's working, floor by floor, as rows that every report shares."""

import math
from collections.abc import Sequence

from ifc_hbk.model.findings import Finding
from ifc_hbk.model.takedown import Range, TakenDown
from ifc_hbk.wording import Language, plain

HEADINGS = ("joint", "area", "dead", "live", "gravity", "sway", "total")


def is_shown(finding: Finding) -> bool:
    """Where a load is given, or no beam's bars are known, it has decided nothing."""
    design = finding.design
    is_wanted = not finding.joint.exclusion and any(not column.load for column in design.columns.values())
    return is_wanted and finding.taken_down is not None and any(beam.top for beam in design.beams)


def cells(line: TakenDown, say: Language) -> list[str]:
    """Under the headings after the first."""

    def both(ends: Range) -> str:
        return say("takedown.range", least=_kn(ends.least, say), greatest=_kn(ends.greatest, say))

    floor, sway = line.floor, Range(-line.sway_n.least, line.sway_n.greatest)
    own = say.number(floor.area_mm2 / 1e6, 1), both(floor.dead_n), _kn(floor.live_n, say), both(floor.factored_n)
    return [*own, *(["–", "–"] if line.why_not else [both(sway), both(line.total_n)])]


def rows(line: TakenDown, joints: Sequence[Finding], say: Language) -> list[list[str]]:
    return [[plain(joints[one.joint].joint.place), *cells(one, say)] for one in line.lines]


def stopped(line: TakenDown, say: Language) -> str:
    return say("takedown.stopped", why=line.why_not) if line.why_not else ""


def kn(value_n: float) -> float | None:
    return round(value_n / 1000, 1) + 0.0 if math.isfinite(value_n) else None


def _kn(value_n: float, say: Language) -> str:
    return ("−" if value_n <= -500 else "") + say.number(abs(value_n) / 1000, 0)
