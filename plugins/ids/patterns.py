"""Names that the reader is sure to understand, as patterns of XML Schema, which match whole texts and have no flags."""


def _any_case(*words: str) -> str:
    spelled = ("".join(f"[{sign.upper()}{sign}]" if sign.isalpha() else sign for sign in word) for word in words)
    return f"({'|'.join(spelled)})"


def _within_a_name(*grades: str) -> str:
    """Set off from what surrounds it, so that it is no part of a size, a mark or a value in another unit."""
    return f"(.*[ (:_])?({'|'.join(grades)})([;:)].*|, .*| [\\-:(].*| [A-JL-OQ-Za-jl-oq-z][A-Za-z]{{2}}.*)?"


_MPA = f" ?{_any_case('mpa')}"
_FC = "[1-9][0-9]([.,][0-9]{1,2})?"
_FY = "[2-6][0-9]{2}"
_BJT = f"{_any_case('bjts', 'bjtp', 'bjtd')}[ \\-]?[2-6][0-9][0-9]?[AB]?"

CONCRETE_GRADE = _within_a_name(
    "[Kk][ \\-]?[1-9][0-9][05]",
    f"[Ff]('[Cc]|[Cc]'?) ?=? ?{_FC}({_MPA})?",
    f"{_FC}{_MPA}",
    "C(12/15|16/20|20/25|25/30|28/35|30/37|32/40|35/45|40/50|45/55|50/60)",
    "(C-?|HA-)[2-6][05]",
    f"[2-9][05]00 ?{_any_case('psi')}",
)
STEEL_GRADE = _within_a_name(
    _BJT,
    f"{_any_case('fy')} ?=? ?{_FY}({_MPA})?",
    f"{_FY}{_MPA}",
    "(U|CA)-?[2-6][0-9]",
    "B[45][05]0[ABC]?",
    "(A615|A706) ?Gr(40|60|75|80)",
)
BJT_GRADE = _within_a_name(_BJT)

# These say what a material is and not how strong, so it must then have a property.
BARE_CONCRETE = _any_case("beton", "beton bertulang", "concrete", "reinforced concrete")
BARE_STEEL = _any_case("tulangan", "baja tulangan", "besi beton", "rebar", "reinforcing steel")
NOT_CONCRETE = (
    f"({_any_case('baja', 'steel', 'metal', 'kayu', 'timber', 'wood')}([^A-Za-z].*)?"
    "|(S(235|275|355)|A(36|572|992))[A-Za-z0-9]*|BJ ?(37|41)|SS400)"
)

# An IDS cannot say "or" of two facets, nor "not" of what it applies to. So each of these pairs parts all names in two.
WITH_DIGIT, WITHOUT_DIGIT = ".*[0-9].*", "[^0-9]*"
WITH_BJT = ".*[Bb][Jj][Tt].*"
WITHOUT_BJT = "([^Bb]|[Bb]([Jj]?[Bb])*([^BbJj]|[Jj][^BbTt]))*([Bb]([Jj]?[Bb])*[Jj]?)?"
