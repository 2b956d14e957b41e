"""The page's view of one joint, for the workbench: its script, its styles, its marks and its data."""

import base64
import tempfile
import zlib

from ifc_hbk.model.findings import Findings
from ifc_hbk.reports.members import OF_BEAMS, OF_COLUMNS
from ifc_hbk.reports.page import assets
from ifc_hbk.reports.page.entries import joint_entry, takedown_entry
from ifc_hbk.reports.page.pool import Pool
from ifc_hbk.wording import Language, plain

SAID_BY_SCRIPT = *assets.SAID_BY_SCRIPT, "page.means.", "role.", "heading.new_size"
_EXPORTED = (
    "report, at, html, svg, say, capital, badge, mark, table, linkTo, bullets, ways, "
    "findingsOf, pictures, members, takedown, calculation, diagrams, sources, opensAtOnce"
)


def script() -> str:
    """An ES module."""
    parts = assets.static(assets.JOINT_SCRIPTS, "js")
    return f"{parts}\nexport {{ {_EXPORTED} }};\n"


def style() -> str:
    return assets.static(("base", "joint"), "css")


def marks() -> str:
    return assets.environment(Language()).from_string('{% from "parts.html" import symbols %}{{ symbols() }}').render()


def joint_data(findings: Findings, joint_id: str, say: Language) -> bytes:
    """As JSON. Of the joints over it, there is only what its takedown shows. A KeyError if no joint has this id."""
    finding = {one.joint.id: one for one in findings.joints}[joint_id]
    with tempfile.TemporaryFile() as spool:
        pool, over, line = Pool(spool), {}, finding.taken_down
        while line and line.over and str(line.over.joint) not in over:
            one = findings.joints[line.over.joint]
            taken = one.taken_down and takedown_entry(one, one.taken_down, pool, say)
            over[str(line.over.joint)] = {"id": one.joint.id, "label": plain(one.joint.place), "takedown": taken}
            line = one.taken_down
        packed = pool.packed(
            joint=joint_entry(finding, None, bool(findings.traced), pool, say),
            joints=over,
            headings={"columns": OF_COLUMNS, "beams": OF_BEAMS},
            standards=dict(findings.titles),
        )
    return zlib.decompress(base64.b64decode(packed))
