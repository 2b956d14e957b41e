"""Building and parsing the XML of an archive."""

import re
from datetime import UTC, datetime
from typing import TypeAlias

from lxml import etree

Node: TypeAlias = etree._Element

XSI = "http://www.w3.org/2001/XMLSchema-instance"
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_WITH_ZONE = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)")


class DoctypeError(ValueError):
    """No BCF has one, and it could make a parser read files or swell."""


def parsed(content: bytes) -> Node:
    """Without namespaces, which BCF does not use though some programs write one."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False, remove_blank_text=True)
    root = etree.fromstring(content.lstrip(b" \t\r\n") if content[1:2] != b"\0" else content, parser)
    if root.getroottree().docinfo.doctype:
        raise DoctypeError
    if namespace := etree.QName(root).namespace:
        for node in root.iter(f"{{{namespace}}}*"):
            node.tag = etree.QName(node).localname
    return root


def root_of(tag: str, schema: str, **attributes: str) -> Node:
    return etree.Element(tag, {f"{{{XSI}}}noNamespaceSchemaLocation": schema, **attributes}, nsmap={"xsi": XSI})


def add(parent: Node, tag: str, text: str | None = None, /, **attributes: str) -> Node:
    """Empty attributes are left out."""
    given = {key: _FORBIDDEN.sub(" ", value) for key, value in attributes.items() if value}
    node = etree.SubElement(parent, tag, given)
    if text is not None:
        node.text = _FORBIDDEN.sub(" ", text)
    return node


def add_given(parent: Node, **texts: str) -> None:
    for tag, text in texts.items():
        if text.strip():
            add(parent, tag, text)


def is_true(value: str | None) -> bool:
    return (value or "").strip().lower() in ("true", "1")


def date_text(date: datetime) -> str:
    return date.isoformat(timespec="seconds").replace("+00:00", "Z")


def zoned(text: str) -> str:
    """A date as the schema wants it. One without a zone is UTC, and what is no date is left as it is."""
    if _WITH_ZONE.fullmatch(text := text.strip()):
        return text
    try:
        date = datetime.fromisoformat(text.removesuffix("Z"))
    except ValueError:
        return text
    return (date if date.tzinfo else date.replace(tzinfo=UTC)).isoformat().replace("+00:00", "Z")


def bytes_of(root: Node) -> bytes:
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + etree.tostring(root, encoding="UTF-8", pretty_print=True)
