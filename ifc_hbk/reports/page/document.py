"""Writing the page: one file, which loads nothing and is allowed to run no script but its own."""

import base64
import hashlib
import tempfile
from datetime import datetime
from typing import BinaryIO

from markupsafe import Markup

from ifc_hbk._version import __version__
from ifc_hbk.drawing.floors import Plans
from ifc_hbk.model.findings import Findings
from ifc_hbk.model.groups import grouped
from ifc_hbk.model.progress import Progress
from ifc_hbk.reports import comparison
from ifc_hbk.reports.assumptions import assumptions
from ifc_hbk.reports.budgets import remarks_on
from ifc_hbk.reports.coverage import STATUSES, coverage_notes, elements_read, other_frames, verdict_of
from ifc_hbk.reports.digest import URGENCY, changes_by_joint
from ifc_hbk.reports.gaps import gaps_of, next_input
from ifc_hbk.reports.joint_types import joint_types
from ifc_hbk.reports.measures import is_side_by_side
from ifc_hbk.reports.members import OF_BEAMS, OF_COLUMNS
from ifc_hbk.reports.page import assets, overview
from ifc_hbk.reports.page.budgets import budget_rows
from ifc_hbk.reports.page.decisions import cases_of, shown_decisions
from ifc_hbk.reports.page.entries import joint_entry
from ifc_hbk.reports.page.hoops import hoop_rows
from ifc_hbk.reports.page.pool import Pool
from ifc_hbk.wording import Language, news, trials

# They are joined into one script, in this order.
_SCRIPTS = *assets.JOINT_SCRIPTS, "decisions", "filters", "printing", "main"
_STYLES = "base", "overview", "joint", "print"


def write_html(stream: BinaryIO, findings: Findings, say: Language, date: datetime, progress: Progress) -> None:
    script = '"use strict";\n' + assets.static(_SCRIPTS, "js")
    plans = Plans(findings.structure, findings.joints) if findings.joints and findings.traced else None
    changes, (tone, verdict) = changes_by_joint(findings), verdict_of(findings)
    words = {key: text for key, text in say.sentences.items() if key.startswith(assets.SAID_BY_SCRIPT)}
    places = {finding: place for place, finding in enumerate(findings.joints)}
    decisions = shown_decisions(findings, say)
    with tempfile.TemporaryFile() as spool:
        pool, placed = Pool(spool), bool(findings.traced)
        tracked = progress.track("page", findings.joints)
        data = pool.packed(
            joints=[joint_entry(one, changes.get(one.joint.id), placed, pool, say) for one in tracked],
            decisions=[cases_of(one.decision, places) for one in decisions],
            types=[[places[one] for one in kind.ranked] for kind in joint_types(findings)],
            headings={"columns": OF_COLUMNS, "beams": OF_BEAMS},
            words=words,
            standards=dict(findings.titles),
            decimal=say("decimal_mark"),
        )
    names = [one.name for one in findings.structure.files]
    page = assets.environment(say).get_template("page.html")
    pieces = page.generate(
        findings=findings,
        version=__version__,
        date=date,
        tone=tone,
        verdict=verdict,
        statuses=STATUSES,
        other_frames=other_frames(findings),
        name=say("joints.count", count=len(places)) if is_side_by_side(findings) else ", ".join(names),
        marked=lambda text: trials.marked(text, findings, say),
        banner=trials.banner(findings, say),
        tried=[trials.row_of(one, say) for one in findings.trial.types] if findings.trial else [],
        tried_headings=trials.headings(say),
        also=overview.also_raised(findings),
        by_standard=overview.failing_by_standard(findings),
        next_input=next_input(findings, say),
        places=places,
        gaps=[*gaps_of(findings, say)],
        coverage=coverage_notes(findings),
        read=elements_read(findings.structure),
        changes=changes,
        urgency=URGENCY,
        plans=plans,
        floors=[*plans.floors()] if plans else [],
        decisions=decisions,
        news=news,
        trends={one.decision: one for one in findings.revision.news} if findings.revision else {},
        rows=overview.rows_of(findings.joints, say),
        budgets=[*budget_rows(findings, say)],
        budget_remarks=findings.budgets and remarks_on([one.budget for one in findings.budgets], say),
        hoops=[*hoop_rows(findings, say)],
        compared=comparison.compared(findings, say),
        measures=comparison.MEASURED,
        swayed=comparison.SWAYED,
        sways=grouped(comparison.sway_rows(findings, say)),
        by_rule=[(title, [*comparison.rule_rows(findings, one)]) for one, title in findings.titles.items()],
        verdict_text=comparison.verdict_text,
        assumptions=assumptions(findings, say),
        data=Markup(data),
        style=Markup(assets.static(_STYLES, "css") + _stamped(trials.stamp(findings, say))),
        script=Markup(script),
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    stream.writelines(piece.encode() for piece in pieces)


def _stamped(stamp: str) -> str:
    """At the head of each printed page."""
    text = "".join(f"\\{ord(letter):06x}" for letter in stamp)
    return f'@page {{ @top-left {{ content: "{text}"; font: bold 9pt sans-serif; color: #c62425; }} }}' if stamp else ""
