"""The life cycle of the topics as the reports tell it."""

from dataclasses import replace

from ifc_hbk.bcf.editing import title_of
from ifc_hbk.bcf.history import History
from ifc_hbk.bcf.lifecycle import steps_of
from ifc_hbk.model.findings import Findings
from ifc_hbk.model.revision import Revision, TopicChange
from ifc_hbk.wording import Language, plain


def revised(findings: Findings, history: History) -> Findings:
    steps, say = steps_of(findings, history), Language(findings.options.language)
    changes = tuple(
        TopicChange(
            step.topic.guid,
            plain(title_of(step, say)[0]),
            step.change,
            tuple(finding.joint.id for finding in step.topic.joints),
            plain(step.status),
            (plain(step.known.markup["AssignedTo"]) or None) if step.known else findings.options.bcf.assignee,
        )
        for step in steps
        if step.change
    )
    total = len(history.archive.folders) + sum(step.known is None for step in steps)
    revision = Revision(history.archive.file, changes, total)
    return replace(findings, revision=revision, notes=(*findings.notes, *history.notes))
