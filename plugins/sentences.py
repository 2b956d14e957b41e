"""The part of the catalogues that the plug-ins use."""

from ifc_hbk.standards import RULES
from ifc_hbk.wording import Language


def sentences(language: str) -> dict[str, str]:
    known = Language(language).sentences
    own = [key for key in known if key.startswith(("plugin.", "status.", "decimal_mark"))]
    return {key: known[key] for key in (*own, *(f"rule.{rule.id}" for rule in RULES))}
