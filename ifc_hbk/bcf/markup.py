"""A topic's markup.bcf, read from any version and written in 2.1 or 3.0. Importers depend on the schema's order."""

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import dataclass, field
from typing import NamedTuple

from ifc_hbk.bcf.nodes import Node, add, add_given, bytes_of, is_true, root_of, zoned

MARKUP_FILE = "markup.bcf"
_BEFORE_LABELS = ("Title", "Priority", "Index")
_AFTER_LABELS = (
    *("CreationDate", "CreationAuthor", "ModifiedDate", "ModifiedAuthor"),
    *("DueDate", "AssignedTo", "Stage", "Description"),
)
_OF_TOPIC = {
    *_BEFORE_LABELS,
    *_AFTER_LABELS,
    *("ReferenceLink", "ReferenceLinks", "Labels", "BimSnippet", "DocumentReference", "DocumentReferences"),
    *("RelatedTopic", "RelatedTopics", "Comments", "Viewpoints"),
}
_OF_COMMENT = {
    *("Date", "Author", "Comment", "Viewpoint", "ModifiedDate", "ModifiedAuthor"),
    *("Status", "VerbalStatus", "Topic", "ReplyToComment"),  # only in 2.0
}


class File(NamedTuple):
    name: str
    project: str = ""
    date: str = ""
    reference: str = ""
    spatial_element: str = ""
    external: bool = True


class Comment(NamedTuple):
    guid: str
    date: str
    author: str
    text: str
    viewpoint: str = ""
    modified_date: str = ""
    modified_author: str = ""
    unknown: tuple[Node, ...] = ()


class View(NamedTuple):
    guid: str
    file: str
    snapshot: str = ""
    order: str = ""


class Document(NamedTuple):
    """`place` is an address if it is external, else a path in 2.1 and a document's GUID in 3.0."""

    guid: str
    external: bool
    place: str
    description: str


class Snippet(NamedTuple):
    type: str
    external: bool
    reference: str
    schema: str


@dataclass
class Markup:
    guid: str
    type: str
    status: str
    fields: dict[str, str]  # the topic's simple elements, by tag
    labels: list[str] = field(default_factory=list)
    files: list[File] = field(default_factory=list)
    comments: list[Comment] = field(default_factory=list)
    views: list[View] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    documents: list[Document] = field(default_factory=list)
    related: list[str] = field(default_factory=list)
    snippet: Snippet | None = None
    server_id: str = ""
    unknown: tuple[Node, ...] = ()  # a vendor's own elements in the topic
    beside: tuple[Node, ...] = ()  # and beside it

    def __getitem__(self, tag: str) -> str:
        return self.fields.get(tag, "")


def read_markup(root: Node) -> Markup | None:
    if (topic := root.find("Topic")) is None:
        return None
    fields = {tag: text for tag in (*_BEFORE_LABELS, *_AFTER_LABELS) if (text := topic.findtext(tag, "")).strip()}
    snippet = topic.find("BimSnippet")
    related = _all(topic, "RelatedTopic", "RelatedTopics", "RelatedTopics/RelatedTopic")
    said = _texts(root.findall("Comment/VerbalStatus"))
    return Markup(
        guid=_guid(topic),
        type=topic.get("TopicType", "").strip(),
        status=topic.get("TopicStatus", "").strip() or "".join(said[-1:]),
        fields={tag: zoned(text) if tag.endswith("Date") else text for tag, text in fields.items()},
        labels=_texts(_all(topic, "Labels", "Labels/Label")),
        files=[_file(node) for node in _all(root, "Header/File", "Header/Files/File")],
        comments=[_comment(node) for node in _all(root, "Comment", "Topic/Comments/Comment")],
        views=[
            View(_guid(node), *(node.findtext(tag, "").strip() for tag in ("Viewpoint", "Snapshot", "Index")))
            for node in _all(root, "Viewpoints", "Viewpoints/ViewPoint", "Topic/Viewpoints/ViewPoint")
            if node.get("Guid") or node.find("Viewpoint") is not None
        ],
        links=_texts(_all(topic, "ReferenceLink", "ReferenceLinks/ReferenceLink")),
        documents=[
            document
            for node in _all(topic, "DocumentReference", "DocumentReferences", "DocumentReferences/DocumentReference")
            if (document := _document(node)).place or document.description
        ],
        related=[_guid(node) for node in related if node.get("Guid")],
        snippet=None if snippet is None or not len(snippet) else _snippet(snippet),
        server_id=topic.get("ServerAssignedId", "").strip(),
        unknown=_unknown(topic, _OF_TOPIC),
        beside=_unknown(root, {"Header", "Topic", "Comment", "Viewpoints"}),
    )


def markup_bytes(markup: Markup, version: str) -> bytes:
    is_3 = version == "3.0"
    external = "IsExternal" if is_3 else "isExternal"

    def holder(parent: Node, tag: str, items: object) -> Node:
        """3.0 wraps each list in an element."""
        return add(parent, tag) if is_3 and items else parent

    root = root_of("Markup", "markup.xsd")
    files = holder(add(root, "Header"), "Files", True) if markup.files else root
    for file in markup.files:
        inside = {external: "" if file.external else "false"}
        node = add(files, "File", IfcProject=file.project, IfcSpatialStructureElement=file.spatial_element, **inside)
        add_given(node, Filename=file.name, Date=file.date, Reference=file.reference)
    ids = {"Guid": markup.guid, "ServerAssignedId": markup.server_id}
    topic = add(root, "Topic", **ids, TopicType=markup.type, TopicStatus=markup.status)
    links = holder(topic, "ReferenceLinks", markup.links)
    for link in markup.links:
        add(links, "ReferenceLink", link)
    add_given(topic, **{tag: markup[tag] for tag in _BEFORE_LABELS})
    labels = holder(topic, "Labels", markup.labels)
    for label in markup.labels:
        add(labels, "Label" if is_3 else "Labels", label)
    add_given(topic, **{tag: markup[tag] for tag in _AFTER_LABELS})
    if snippet := markup.snippet:
        node = add(topic, "BimSnippet", SnippetType=snippet.type, **{external: "true" if snippet.external else ""})
        add(node, "Reference", snippet.reference)
        add(node, "ReferenceSchema", snippet.schema)
    documents = holder(topic, "DocumentReferences", markup.documents)
    for document in markup.documents:
        outside = "true" if document.external and not is_3 else ""
        tag = "ReferencedDocument" if not is_3 else "Url" if document.external else "DocumentGuid"
        node = add(documents, "DocumentReference", Guid=document.guid, isExternal=outside)
        add_given(node, **{tag: document.place}, Description=document.description)
    related = holder(topic, "RelatedTopics", markup.related)
    for guid in markup.related:
        add(related, "RelatedTopic", Guid=guid)
    comments = holder(topic if is_3 else root, "Comments", markup.comments)
    for comment in markup.comments:
        _add_comment(comments, comment, is_3=is_3)
    views = holder(topic if is_3 else root, "Viewpoints", markup.views)
    for view in markup.views:
        node = add(views, "ViewPoint" if is_3 else "Viewpoints", Guid=view.guid)
        add_given(node, Viewpoint=view.file, Snapshot=view.snapshot, Index=view.order)
    topic.extend(map(deepcopy, markup.unknown))
    root.extend(map(deepcopy, markup.beside))
    return bytes_of(root)


def _add_comment(parent: Node, comment: Comment, *, is_3: bool) -> None:
    node = add(parent, "Comment", Guid=comment.guid)
    add(node, "Date", comment.date)
    add(node, "Author", comment.author)
    if comment.text.strip() or not is_3:
        add(node, "Comment", comment.text)
    if comment.viewpoint:
        add(node, "Viewpoint", Guid=comment.viewpoint)
    add_given(node, ModifiedDate=comment.modified_date, ModifiedAuthor=comment.modified_author)
    node.extend(map(deepcopy, comment.unknown))


def _file(node: Node) -> File:
    name, date, reference = (node.findtext(tag, "") for tag in ("Filename", "Date", "Reference"))
    project, spatial_element = node.get("IfcProject", ""), node.get("IfcSpatialStructureElement", "")
    return File(name, project, zoned(date), reference, spatial_element, _is_external(node, "true"))


def _comment(node: Node) -> Comment:
    author, text, editor = (node.findtext(tag, "") for tag in ("Author", "Comment", "ModifiedAuthor"))
    date, edited = (zoned(node.findtext(tag, "")) for tag in ("Date", "ModifiedDate"))
    viewpoint = "".join(map(_guid, node.findall("Viewpoint")[:1]))
    return Comment(_guid(node), date, author, text, viewpoint, edited, editor, _unknown(node, _OF_COMMENT))


def _document(node: Node) -> Document:
    url, guid, path = (node.findtext(tag, "").strip() for tag in ("Url", "DocumentGuid", "ReferencedDocument"))
    return Document(_guid(node), bool(url) or _is_external(node), url or guid or path, node.findtext("Description", ""))


def _snippet(node: Node) -> Snippet:
    reference, schema = node.findtext("Reference", ""), node.findtext("ReferenceSchema", "")
    return Snippet(node.get("SnippetType", ""), _is_external(node), reference, schema)


def _is_external(node: Node, default: str = "false") -> bool:
    return is_true(node.get("isExternal") or node.get("IsExternal") or default)


def _guid(node: Node) -> str:
    return node.get("Guid", "").strip().strip("{}").lower()


def _all(node: Node, *paths: str) -> list[Node]:
    return [found for path in paths for found in node.findall(path)]


def _texts(nodes: Iterable[Node]) -> list[str]:
    return [text for node in nodes if (text := (node.text or "").strip())]


def _unknown(node: Node, known: set[str]) -> tuple[Node, ...]:
    return tuple(child for child in node.iterchildren("*") if child.tag not in known)
