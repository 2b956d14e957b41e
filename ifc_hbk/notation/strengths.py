"""A typed strength with its source, under the project's K factor."""

from ifc_hbk.model.basics import Source, Strength
from ifc_hbk.model.message import message
from ifc_hbk.notation.cells import NotationError
from ifc_hbk.notation.grades import CONCRETE, STEEL, Grades, customary_cube


def concrete_strength(given: float | str, source: Source, k_factor: float | None = None) -> Strength:
    return refactored(_strength(given, source, CONCRETE, "error.fc"), k_factor)


def steel_strength(given: float | str, source: Source) -> Strength:
    return _strength(given, source, STEEL, "error.fy")


def refactored(fc: Strength, k_factor: float | None) -> Strength:
    """Converted again, if it came from a K grade by the customary factor."""
    cube = k_factor and fc.cube_grade and customary_cube(fc.mpa, fc.origin)
    return fc._replace(mpa=round(cube * k_factor, 3)) if cube and k_factor else fc


def _strength(given: float | str, source: Source, grades: Grades, error: str) -> Strength:
    """A grade is echoed with its reading, and a plain number needs no echo."""
    text = given.strip() if isinstance(given, str) else f"{round(given, 2):g}"
    if (mpa := grades.typed(text)) is None:
        raise NotationError(message(error, text=text))
    return Strength(mpa, source, text if text.strip("0123456789.,") else "")
