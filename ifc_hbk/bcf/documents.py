"""The files at an archive's root, and a viewpoint's."""

from collections.abc import Iterable, Mapping, Sequence

from lxml import etree

from ifc_hbk.bcf.nodes import Node, add, add_given, bytes_of, root_of
from ifc_hbk.bcf.viewpoints import FIELD_OF_VIEW_DEG, Viewpoint
from ifc_hbk.model.boxes import Floats
from ifc_hbk.model.structure import Element
from ifc_hbk.wording import plain

VERSION_FILE, PROJECT_FILE = "bcf.version", "project.bcfp"
VIEWPOINT_FILE, SNAPSHOT_FILE = "viewpoint.bcfv", "snapshot.png"
EXTENSIONS_FILES = {"2.1": "extensions.xsd", "3.0": "extensions.xml"}
# Each list of values by its name in 2.1, with its own and its items' names in 3.0.
LISTS = {
    "TopicType": ("TopicTypes", "TopicType"),
    "TopicStatus": ("TopicStatuses", "TopicStatus"),
    "Priority": ("Priorities", "Priority"),
    "TopicLabel": ("TopicLabels", "TopicLabel"),
    "UserIdType": ("Users", "User"),
    "SnippetType": ("SnippetTypes", "SnippetType"),
    "Stage": ("Stages", "Stage"),
}
_XS = "http://www.w3.org/2001/XMLSchema"
_CONCRETE, _AT_FAULT = "40B0B0B0", "FFD62728"


def version_bytes(version: str) -> bytes:
    root = root_of("Version", "version.xsd", VersionId=version)
    if version != "3.0":
        add(root, "DetailedVersion", version)
    return bytes_of(root)


def project_bytes(guid: str, name: str, version: str) -> bytes:
    root = root_of("ProjectInfo" if version == "3.0" else "ProjectExtension", "project.xsd")
    add_given(add(root, "Project", ProjectId=guid), Name=plain(name))
    if version != "3.0":
        add(root, "ExtensionSchema", EXTENSIONS_FILES[version])
    return bytes_of(root)


def extensions_bytes(lists: Mapping[str, Iterable[str]], version: str) -> bytes:
    """Readers may take these lists as the only values allowed."""
    given = {name: [value for value in dict.fromkeys(lists.get(name, ())) if value.strip()] for name in LISTS}
    given = {name: values for name, values in given.items() if values}
    if version == "3.0":
        root = root_of("Extensions", "extensions.xsd")
        for name, values in given.items():
            holder = add(root, LISTS[name][0])
            for value in values:
                add(holder, LISTS[name][1], value)
        return bytes_of(root)
    root = etree.Element(f"{{{_XS}}}schema", nsmap={None: _XS})
    redefine = add(root, f"{{{_XS}}}redefine", schemaLocation="markup.xsd")
    for name, values in given.items():
        restriction = add(add(redefine, f"{{{_XS}}}simpleType", name=name), f"{{{_XS}}}restriction", base=name)
        for value in values:
            add(restriction, f"{{{_XS}}}enumeration", value=value)
    return bytes_of(root)


def viewpoint_bytes(view: Viewpoint, guid: str, version: str) -> bytes:
    is_3 = version == "3.0"
    root = root_of("VisualizationInfo", "visinfo.xsd", Guid=guid)
    components = add(root, "Components")
    hints = dict.fromkeys(("SpacesVisible", "SpaceBoundariesVisible", "OpeningsVisible"), "false")
    if not is_3:
        add(components, "ViewSetupHints", **hints)
    _list(components, "Selection", view.members)
    shown = [*view.members, *view.bars]
    visibility = add(components, "Visibility", DefaultVisibility="false" if shown else "true")
    if is_3:
        add(visibility, "ViewSetupHints", **hints)
    _list(visibility, "Exceptions", shown)
    # Two widely used readers refuse a whole 3.0 archive that has colouring.
    if (view.members or view.at_fault) and not is_3:
        colouring = add(components, "Coloring")
        _list(colouring, "Color", view.members, Color=_CONCRETE)
        _list(colouring, "Color", view.at_fault, Color=_AT_FAULT)
    camera = add(root, "PerspectiveCamera")
    _vector(camera, "CameraViewPoint", view.eye)
    _vector(camera, "CameraDirection", view.direction)
    _vector(camera, "CameraUpVector", view.up)
    add_given(camera, FieldOfView=f"{FIELD_OF_VIEW_DEG:g}", AspectRatio="1" if is_3 else "")
    planes = add(root, "ClippingPlanes")
    for location, direction in view.planes:
        plane = etree.SubElement(planes, "ClippingPlane")
        _vector(plane, "Location", location)
        _vector(plane, "Direction", direction)
    return bytes_of(root)


def _list(parent: Node, tag: str, elements: Sequence[Element], **attributes: str) -> None:
    if not elements:
        return
    node = add(parent, tag, **attributes)
    for element in elements:
        component = etree.SubElement(node, "Component", IfcGuid=element.guid)
        # Revit's exporter puts the element id in Tag, which is a fallback for its add-ins.
        if element.tag.isdigit() and element.tag.isascii() and "revit" in element.file.application.lower():
            add_given(component, OriginatingSystem=plain(element.file.application), AuthoringToolId=element.tag)


def _vector(parent: Node, tag: str, values: Floats) -> None:
    node = etree.SubElement(parent, tag)
    for axis, value in zip("XYZ", values.tolist(), strict=True):
        etree.SubElement(node, axis).text = f"{value:z.6f}"
