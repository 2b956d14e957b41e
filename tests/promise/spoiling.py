"""One element of an IFC file made unreadable, and nothing else: what it shares with others is copied first."""

import re
from collections import Counter
from functools import cache
from typing import NamedTuple

from sample_models.export import Export, ifc_text

_DEPTH = r"(IFCEXTRUDEDAREASOLID\(.*),[^,]+\)"
# Each way rewrites the first entities that it matches, from the element down to its solid.
_WAYS = {
    # Its place, or a part of it, is still known.
    "zero radius": (r"(IFCSWEPTDISKSOLID\(#\d+),[^,]+", r"\1,0."),
    "zero width": (r"(IFCRECTANGLEPROFILEDEF\(\.AREA\.,\$,\$),[^,]+", r"\1,0."),
    "zero extrusion": (_DEPTH, r"\1,0.)"),
    "60 m thick": (_DEPTH, r"\1,60000.)"),
    # It could be anywhere.
    "no path": (r"(IFCSWEPTDISKSOLID\()#\d+", r"\1$"),
    "no section": (r"(IFCEXTRUDEDAREASOLID\()#\d+", r"\1$"),
    "dangling placement": (r"(IFCLOCALPLACEMENT\(#\d+),#\d+", r"\1,#9999999"),
    "line lost": (r".+", ""),
}
_ANY = ("dangling placement", "line lost")
_MEMBER = ("zero width", "zero extrusion", "no section", *_ANY)
WAYS = {
    "beam": _MEMBER,
    "column": _MEMBER,
    "slab": ("60 m thick", "zero extrusion", "no section", *_ANY),
    "bars": ("zero radius", "no path", *_ANY),
}


class Element(NamedTuple):
    kind: str
    name: str


def elements_of(building):
    """In the order of the file, each with a name of its own."""
    found = [
        Element(one.kind, f"{one.kind} from {' '.join(f'{at:g}' for at in one.start)}") for one in building.members
    ]
    found += [Element("slab", f"slab at {slab.top:g}") for slab in building.slabs]
    found += [Element("bars", bars.name) for bars in building.bars]
    seen = Counter()
    for kind, name in found:
        seen[name] += 1
        yield Element(kind, name if seen[name] == 1 else f"{name} ({seen[name]})")


class StepFile:
    """A building's file, as sample_models writes it: an entity on each line."""

    def __init__(self, building):
        self.text = ifc_text(building, Export())
        self._entities = dict(re.findall(r"^(#\d+)=(.*);$", self.text, re.MULTILINE))
        products = re.findall(r"^(#\d+)=IFC(?:BEAM|COLUMN|SLAB|REINFORCINGBAR)\(", self.text, re.MULTILINE)
        self._products = dict(zip((one.name for one in elements_of(building)), products, strict=True))

    def spoilt(self, way, *names):
        """Its text, with these elements spoilt."""
        entities = dict(self._entities)

        def rewritten(entity):
            changed, count = re.subn(*_WAYS[way], entity)
            return changed if count else re.sub(r"#\d+", lambda found: copied(found[0]), entity)

        @cache
        def copied(reference):
            if (changed := rewritten(entities[reference])) == entities[reference]:
                return reference
            entities[new := f"#{len(entities) + 1}"] = changed
            return new

        for product in map(self._products.get, names):
            entities[product] = rewritten(entities[product])
            assert entities[product] != self._entities[product]
        lines = "".join(f"{reference}={entity};\n" for reference, entity in entities.items() if entity)
        return self.text[: self.text.index("#1=")] + lines + self.text[self.text.rindex("ENDSEC;") :]

    def without(self, name):
        """Its text, as if this element had never been drawn."""
        product = self._products[name]
        return re.sub(rf"^{product}=.*\n|{product},|,?{product}(?=\))", "", self.text, flags=re.MULTILINE)
