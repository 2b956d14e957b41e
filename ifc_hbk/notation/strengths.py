"""A typed strength with its source, under the project's K factor."""

from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.message import message
from ifc_hbk.notation.cells import NotationError
from ifc_hbk.notation.grades import CONCRETE, STEEL, customary_cube


def strength(name: str, given: float | str, source: Source, k_factor: float | None = None) -> Strength:
    """`name` is fc, joint_fc, fy or fyt. A grade is echoed with its reading, and a plain number needs no echo."""
    grades, error = (CONCRETE, "error.fc") if name.endswith("fc") else (STEEL, "error.fy")
    text = given.strip() if isinstance(given, str) else f"{round(given, 2):g}"
    if (mpa := grades.typed(text)) is None:
        raise NotationError(message(error, text=text))
    return refactored(Strength(mpa, source, text if text.strip("0123456789.,") else ""), k_factor)


def refactored(fc: Strength, k_factor: float | None) -> Strength:
    """Converted again, if it came from a K grade by the customary factor."""
    cube = k_factor and fc.cube_grade and customary_cube(fc.mpa, fc.origin)
    return fc._replace(mpa=round(cube * k_factor, 3)) if cube and k_factor else fc
