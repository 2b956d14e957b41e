"""A member's mark: the first of its names that tells its type and not the instance."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

from ifc_hbk.ifc.file.entities import Entity, attribute, text, text_at
from ifc_hbk.ifc.file.properties import Properties
from ifc_hbk.ifc.materials import profiles_in

_PLACEHOLDERS = {"", "undefined", "notdefined", "unnamed", "default", "none", "n/a", "-", "beam", "column"}


class Names(NamedTuple):
    """In the order in which they are tried."""

    mark: str
    type_mark: str
    reference: str
    type_name: str
    object_type: str
    profile: str
    name: str


# These are often given to instances, so they count only where members share them.
_PERSONAL = ("mark", "name")
# A type's name is an instance's only if so many members each have their own.
_MANY = 8
# Revit ends an instance's names with its element id, and Tekla gives "(?)" to a part that has no number yet.
_ELEMENT_ID = re.compile(r":\d{5,}(?::\d+)?$")


def names_of(member: Entity, first_item: Entity, properties: Properties, reference: str) -> Names:
    values = properties.of(member)
    profiles = [part.Profile for part in profiles_in(properties.material_of(member))]
    profiles.append(attribute(first_item, "SweptArea"))
    tag = text_at(member, 7)
    found = (
        *(values[key].value if key in values else "" for key in ("mark", "typemark")),
        reference,
        attribute(properties.type_of(member), "Name", ""),
        _ELEMENT_ID.sub("", text_at(member, 4)),
        next(filter(None, (attribute(profile, "ProfileName", "") for profile in profiles)), ""),
        member.get_argument(2),
    )
    return Names(*(name if _tells_type(name, tag) else "" for name in map(text, found)))


def choose_marks(members: Sequence[Names], sizes: Sequence[str]) -> list[str]:
    """The marks of all the beams, or of all the columns."""
    usable = [_is_shared(field, [getattr(names, field) for names in members], sizes) for field in Names._fields]
    return [next(filter(None, compress(names, usable)), size) for names, size in zip(members, sizes, strict=True)]


def _is_shared(field: str, names: Sequence[str], sizes: Sequence[str]) -> bool:
    """Whether one kind of name is given to types: most members share theirs, or there is just one for each size."""
    counts = Counter(filter(None, names))
    if field != "name" and len(counts) <= len({size for name, size in zip(names, sizes, strict=True) if name}):
        return True
    alone = sum(count == 1 for count in counts.values())
    return 2 * alone < counts.total() if field in _PERSONAL else alone < max(_MANY, counts.total())


def _tells_type(name: str, tag: str) -> bool:
    is_instance = _ELEMENT_ID.search(name) or (tag and name.endswith(f":{tag}")) or name.endswith("(?)")
    return name.lower() not in _PLACEHOLDERS and not is_instance
