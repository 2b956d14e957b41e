"""A topic's folder: made anew, or brought up to date with all that people put into it left in place."""

import hashlib
import posixpath
from collections.abc import Collection
from dataclasses import replace
from datetime import datetime

from ifc_hbk.bcf import records, texts
from ifc_hbk.bcf.documents import SNAPSHOT_FILE, VIEWPOINT_FILE, viewpoint_bytes
from ifc_hbk.bcf.history import MISSING_LABEL
from ifc_hbk.bcf.lifecycle import Step
from ifc_hbk.bcf.markup import MARKUP_FILE, Comment, File, Markup, View, markup_bytes
from ifc_hbk.bcf.nodes import date_text
from ifc_hbk.bcf.reading import Folder
from ifc_hbk.bcf.records import OF_JOINT, OF_TYPE, VIEW, State, Written, digest, is_own, own_guid
from ifc_hbk.bcf.viewpoints import IFC_GUID, viewpoint_of
from ifc_hbk.drawing.snapshot import snapshot
from ifc_hbk.model.findings import Findings
from ifc_hbk.model.ids import stable_id
from ifc_hbk.model.revision import Change
from ifc_hbk.model.structure import ModelFile
from ifc_hbk.wording import Language, plain
from ifc_hbk.wording.results import faults

_BLANK_GUID = stable_id()
_PNG = b"\x89PNG"


class Editor:
    def __init__(self, findings: Findings, say: Language, date: datetime, version: str) -> None:
        self._findings, self._options, self._say = findings, findings.options.bcf, say
        self._date, self._version = date_text(date), version

    def folder(self, step: Step) -> Folder:
        options, guid = self._options, step.topic.guid
        if step.known:
            old = step.known.markup
            markup = replace(old, status=step.status, fields=dict(old.fields), comments=list(old.comments))
            files = dict(step.known.folder.files)
        else:
            fields = {"CreationDate": self._date, "CreationAuthor": options.author}
            fields["AssignedTo"] = options.assignee or ""
            markup, files = Markup(guid, options.topic_type, step.status, fields), {}
        markup.labels = self._labels(step)
        displaced = self._describe(step, markup)
        is_shown = step.topic.joints and step.change
        shown = self._show(step, markup, files) if is_shown else self._leave(markup, files)
        if not step.known:
            text = self._say("topic.comment", label=step.topic.joints[0].joint.place)
            self._comment(markup, OF_TYPE if step.topic.types else OF_JOINT, text, shown)
        elif step.comment:
            self._comment(markup, self._state(step), self._news(step, displaced), shown)
            markup.fields |= {"ModifiedDate": self._date, "ModifiedAuthor": options.author}
        if is_shown:
            self._link(step, markup, files, shown)
        files[MARKUP_FILE] = markup_bytes(markup, self._version)
        return Folder(guid, markup, files)

    def _labels(self, step: Step) -> list[str]:
        old = step.known.markup.labels if step.known else list(self._options.labels)
        labels = [label for label in old if label != MISSING_LABEL]
        if step.topic.faults and step.record:
            rules = sorted({*step.topic.rules, *(fault.rule for fault in step.record.faults)})
            cleared = {fault.rule for fault in step.known.faults} if step.known else set()
            labels = [*rules, *(label for label in labels if label not in cleared)]
        return list(dict.fromkeys([*labels, *([MISSING_LABEL] if step.missing else [])]))

    def _describe(self, step: Step, markup: Markup) -> str:
        """Sets title, priority and description. Returns a description that someone edited and that had to give way."""
        known, displaced = step.known, ""
        text, written = (known.text, known.record.written if known.record else Written()) if known else ("", Written())
        if step.topic.faults:
            markup.fields["Title"], title = title_of(step, self._say)
            priority = self._options.priorities[step.topic.urgency]
            if not known or digest(markup["Priority"]) == (written.priority if known.record else digest(priority)):
                markup.fields["Priority"], written = priority, written._replace(priority=digest(priority))
            fresh = texts.description(step.topic, self._findings, self._say)
            # A server may have cut the description short, and the record with it.
            is_ours = digest(text) == written.description or "".join(fresh.split()).startswith(records.start_of(text))
            if is_ours or step.comment:
                displaced, text = "" if is_ours else text, fresh
                written = written._replace(description=digest(fresh))
            elif known and not known.record:
                text = f"{text}\n\n{fresh}"
            written = written._replace(title=title)
        line = records.line_of(step.record._replace(written=written)) if step.record else ""
        markup.fields["Description"] = f"{text}\n\n{line}".strip()
        return displaced

    def _news(self, step: Step, displaced: str) -> str:
        """Some importers take over nothing but new comments, so a comment says all that changed."""
        say, lines = self._say, [self._say.say(step.comment)] if step.comment else []
        if step.topic.faults:
            lines += texts.news(step.topic, say)
        lines.append(say("revision.comment.model", file=self._findings.structure.files[0].name))
        return "\n".join([*lines, *(["", say("revision.comment.displaced"), displaced] if displaced else [])])

    def _state(self, step: Step) -> str:
        if step.record:
            return step.record.state
        return next((state for state in State if state.value == step.change), State.ELSEWHERE)

    def _comment(self, markup: Markup, kind: str, text: str, viewpoint: str) -> None:
        guid = own_guid(markup.guid, kind, len(markup.comments), text, viewpoint)
        while any(comment.guid == guid for comment in markup.comments):  # someone deleted an earlier one
            guid = own_guid(markup.guid, kind, guid)
        markup.comments.append(Comment(guid, self._date, self._options.author, text, viewpoint))

    def _show(self, step: Step, markup: Markup, files: dict[str, bytes]) -> str:
        """Puts the present view first. A viewpoint never changes: its GUID is of its content."""
        topic, finding = step.topic, step.topic.joints[0]
        view = viewpoint_of(topic, self._findings)
        content = viewpoint_bytes(view, _BLANK_GUID, self._version)
        pictured = step.record.result if step.record and topic.faults else str(step.change)
        drawn = hashlib.sha256(content).hexdigest()
        guid = own_guid(topic.guid, VIEW, drawn, pictured, finding.joint.place, self._say.code)
        same = next((one for one in markup.views if one.guid == guid), None)
        # Until it is mended, a topic that is not raised again goes on showing the fault as it was last seen.
        source = same or (None if topic.faults or step.change is Change.MENDED else _own_view(markup))
        picture = files.get(source.snapshot, b"") if source else b""
        picture = picture if picture.startswith(_PNG) else snapshot(finding, faults(topic.faults), self._say)
        _put_first(markup, files, guid, content.replace(_BLANK_GUID.encode(), guid.encode(), 1), picture)
        used = {element.file for element in (*view.members, *view.bars)}
        self._head(markup, used)
        return guid

    def _leave(self, markup: Markup, files: dict[str, bytes]) -> str:
        """A topic that stays closed, or whose joint is gone, keeps its last view."""
        if not set(markup.files) <= set(map(_file, self._findings.structure.files)):
            self._head(markup, ())
        view = _own_view(markup)
        if view and view.file in files and files.get(view.snapshot, b"").startswith(_PNG):
            _put_first(markup, files, view.guid, files[view.file], files[view.snapshot])
        return view.guid if view else ""

    def _head(self, markup: Markup, used: Collection[ModelFile]) -> None:
        models = [file for file in dict.fromkeys(self._findings.structure.files) if file in used or not used]
        # Only a person or a server adds a file with a reference.
        markup.files = [*map(_file, models), *(file for file in markup.files if file.reference)]

    def _link(self, step: Step, markup: Markup, files: dict[str, bytes], shown: str) -> None:
        """Viewers reach a viewpoint through a comment. With no news to tell, the last comment leads to the new view."""
        guid, comments = markup.guid, markup.comments
        if not any(comment.viewpoint == shown for comment in comments):
            kinds = (OF_JOINT, OF_TYPE, *State)
            own = [
                place
                for place, comment in enumerate(comments)
                if any(is_own(comment.guid, guid, kind) for kind in kinds)
                or (comment.author, comment.date) == (markup["CreationAuthor"], markup["CreationDate"])
            ]
            if own:
                comments[own[-1]] = comments[own[-1]]._replace(viewpoint=shown)
            else:
                text = self._say("topic.comment", label=step.topic.joints[0].joint.place)
                self._comment(markup, OF_TYPE if step.known and step.known.sought.of_type else OF_JOINT, text, shown)
        # Weekly exports with new GlobalIds would pile up views of elements that no longer exist.
        linked = {comment.viewpoint for comment in comments}
        for view in [one for one in markup.views if one.guid not in linked and is_own(one.guid, guid, VIEW)][1:]:
            markup.views.remove(view)
            _remove(view, markup.views, files)


def title_of(step: Step, say: Language) -> tuple[str, int]:
    """The title, which is a person's if they edited it, and the digest of the last one that this program gave."""
    fresh = texts.title(step.topic, say) if step.topic.faults else ""
    if not step.known:
        return fresh, digest(fresh)
    old, given = step.known.markup["Title"], step.known.record.written.title if step.known.record else 0
    return (fresh, digest(fresh)) if fresh and digest(old) in (given, digest(fresh)) else (old, given)


def _file(model: ModelFile) -> File:
    project = model.project_guid if IFC_GUID.fullmatch(model.project_guid) else ""
    return File(plain(model.name), project, date_text(model.date) if model.date else "")


def _own_view(markup: Markup) -> View | None:
    return next((view for view in markup.views if is_own(view.guid, markup.guid, VIEW)), None)


def _put_first(markup: Markup, files: dict[str, bytes], guid: str, content: bytes, picture: bytes) -> None:
    """Under the fixed names, without which some viewers show nothing."""
    others, order = [view for view in markup.views if view.guid != guid], ""
    for same in (view for view in markup.views if view.guid == guid):
        _remove(same, others, files)
        order = same.order
    for name in (VIEWPOINT_FILE, SNAPSHOT_FILE):
        others = _vacated(name, others, files)
    files |= {VIEWPOINT_FILE: content, SNAPSHOT_FILE: picture}
    markup.views = [View(guid, VIEWPOINT_FILE, SNAPSHOT_FILE, order), *others]


def _remove(view: View, others: list[View], files: dict[str, bytes]) -> None:
    for name in {view.file, view.snapshot} - {name for other in others for name in (other.file, other.snapshot)}:
        files.pop(name, None)


def _vacated(name: str, views: list[View], files: dict[str, bytes]) -> list[View]:
    """Renames the file that holds one of the fixed names, in any case, after its viewpoint."""
    for held in [held for held in files if held.lower() == name]:
        content = files.pop(held)
        owner = next((view.guid for view in views if held in (view.file, view.snapshot)), "")
        stem = owner if owner.replace("-", "").isalnum() else stable_id(hashlib.sha256(content).hexdigest())
        while (new := stem + posixpath.splitext(name)[1]) in files and files[new] != content:
            stem = stable_id(stem)
        files[new] = content
        views = [view._replace(file=new) if view.file == held else view for view in views]
        views = [view._replace(snapshot=new) if view.snapshot == held else view for view in views]
    return views
