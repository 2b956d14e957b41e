"""Variations on the sound joint that the cases of several rules use."""

from dataclasses import replace

from ifc_hbk.model.basics import Shape
from tests.support.joints import joint


def end(**beam):
    """An exterior joint with one beam."""
    return {"x": {"faces": ["+x"]} | beam, "y": None}


def square(side, bars="4D22", **more):
    return {"size": [side, side], "bars": bars, "bars_per_face": None} | more


def odd(design):
    return replace(design, below=replace(design.below, section=design.below.section._replace(shape=Shape.OTHER)))


def with_columns(design, **changes):
    return replace(design, below=replace(design.below, **changes), above=replace(design.above, **changes))


ROOF, NO_STEEL = {"roof": True}, {"top": None, "bottom": None}
NO_BEAM_BARS, NO_COLUMN_BARS = joint(x=NO_STEEL, y=NO_STEEL), joint(column={"bars": None})
CIRCLE = {"size": None, "diameter": 700, "bars_per_face": None, "hoops": "D13-70/125", "spiral": True}
WIDE = {"x": {"size": [450, 600]}, "y": {"size": [525, 600]}}  # three quarters of each face
CANTILEVER = joint(**end(cantilever=True))
