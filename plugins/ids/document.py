"""The specifications, and the XML that states them."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from lxml import etree
from lxml.builder import ElementMaker

from ifc_hbk import __version__
from ifc_hbk.notation.grades import CONCRETE_MPA, STEEL_MPA
from plugins.host.words import Words
from plugins.ids import patterns
from plugins.sentences import sentences

FILES = {"en": "ifc-hbk.ids", "id": "ifc-hbk.id.ids"}
_SPACE = "http://standards.buildingsmart.org/IDS"
_SCHEMA, _INSTANCE = "http://www.w3.org/2001/XMLSchema", "http://www.w3.org/2001/XMLSchema-instance"
_IDS = ElementMaker(namespace=_SPACE, nsmap={None: _SPACE, "xs": _SCHEMA, "xsi": _INSTANCE})
_XS = ElementMaker(namespace=_SCHEMA)
_SINCE_IFC4 = "IFC4 IFC4X3_ADD2"
_COLUMN, _BEAM, _MEMBER = (f"IFC{kind}(STANDARDCASE)?" for kind in ("COLUMN", "BEAM", "(COLUMN|BEAM)"))

_Node: TypeAlias = etree._Element


class _Specification(NamedTuple):
    key: str
    applies_to: Sequence[_Node]
    requires: Sequence[_Node]
    must_occur: bool = False
    schemas: str = f"IFC2X3 {_SINCE_IFC4}"


def ids_files() -> dict[str, bytes]:
    return {name: ids_xml(language) for language, name in FILES.items()}


def ids_xml(language: str) -> bytes:
    say = Words(sentences(language))
    root = _IDS.ids(
        _IDS.info(_IDS.title(say("ids.title")), _IDS.version(__version__), _IDS.description(say("ids.description"))),
        _IDS.specifications(*(_stated(one, say) for one in _specifications())),
        {f"{{{_INSTANCE}}}schemaLocation": f"{_SPACE} {_SPACE}/1.0/ids.xsd"},
    )
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _specifications() -> list[_Specification]:
    bar, material = "IFCREINFORCINGBAR", "IFCMATERIAL"
    return [
        _Specification("columns", [_entity(_COLUMN)], [_attribute("Representation")], must_occur=True),
        _Specification("beams", [_entity(_BEAM)], [_attribute("Representation")], must_occur=True),
        _Specification("bars", [_entity(bar)], [_attribute("Representation"), _attribute("Name")], must_occur=True),
        _Specification("storeys", [_entity("IFCBUILDINGSTOREY")], [_attribute("Name")], must_occur=True),
        _Specification("grids", [_entity("IFCGRIDAXIS")], [_attribute("AxisTag")]),
        _Specification(
            "concrete",
            [_entity(_MEMBER)],
            [_material(patterns.CONCRETE_GRADE, patterns.BARE_CONCRETE, patterns.NOT_CONCRETE)],
        ),
        _Specification("concrete_property", [_entity(material), _attribute("Name", patterns.BARE_CONCRETE)], [_fc()]),
        # A material also matches by its category, so these two hold such a one to the same demand.
        _Specification("category_property", _of_category(patterns.WITHOUT_DIGIT), [_fc()], schemas=_SINCE_IFC4),
        _Specification(
            "category_grade",
            _of_category(patterns.WITH_DIGIT),
            [_attribute("Name", patterns.CONCRETE_GRADE)],
            schemas=_SINCE_IFC4,
        ),
        _Specification(
            "steel",
            [_entity(bar), _attribute("Name", patterns.WITHOUT_BJT)],
            [_material(patterns.STEEL_GRADE, patterns.BARE_STEEL)],
        ),
        _Specification(
            "steel_name",
            [_entity(bar), _attribute("Name", patterns.WITH_BJT)],
            [_attribute("Name", patterns.BJT_GRADE)],
        ),
        _Specification(
            "steel_property",
            [_entity(material), _attribute("Name", patterns.BARE_STEEL)],
            [_strength("Pset_MaterialSteel", "YieldStress", STEEL_MPA)],
        ),
    ]


def _stated(specification: _Specification, say: Words) -> _Node:
    return _IDS.specification(
        _IDS.applicability(
            *specification.applies_to, minOccurs=str(int(specification.must_occur)), maxOccurs="unbounded"
        ),
        _IDS.requirements(*specification.requires),
        name=say(f"ids.{specification.key}"),
        ifcVersion=specification.schemas,
        identifier=specification.key.replace("_", "-"),
        instructions=say(f"ids.{specification.key}.how"),
    )


def _of_category(name: str) -> list[_Node]:
    return [_entity("IFCMATERIAL"), _attribute("Category", patterns.BARE_CONCRETE), _attribute("Name", name)]


def _fc() -> _Node:
    return _strength("Pset_MaterialConcrete", "CompressiveStrength", CONCRETE_MPA)


def _entity(name: str) -> _Node:
    return _IDS.entity(_IDS.name(_IDS.simpleValue(name) if name.isalpha() else _matching(name)))


def _attribute(name: str, pattern: str | None = None) -> _Node:
    return _IDS.attribute(_IDS.name(_IDS.simpleValue(name)), *([_IDS.value(_matching(pattern))] if pattern else []))


def _material(*names: str) -> _Node:
    return _IDS.material(_IDS.value(_matching("|".join(names))))


def _strength(group: str, name: str, range_mpa: tuple[float, float]) -> _Node:
    least, most = (f"{mpa * 1e6:.0f}" for mpa in range_mpa)  # an IDS is in SI units
    return _IDS.property(
        _IDS.propertySet(_IDS.simpleValue(group)),
        _IDS.baseName(_IDS.simpleValue(name)),
        _IDS.value(_XS.restriction(_XS.minInclusive(value=least), _XS.maxInclusive(value=most), base="xs:double")),
        dataType="IFCPRESSUREMEASURE",
    )


def _matching(pattern: str) -> _Node:
    return _XS.restriction(_XS.pattern(value=pattern), base="xs:string")
