"""The part of the catalogues that the plug-ins use."""

from ifc_hbk.wording.language import catalogue


def sentences(language: str) -> dict[str, str]:
    known = catalogue("en") | catalogue(language)
    return {key: text for key, text in known.items() if key.startswith(("plugin.", "rule.", "status.", "decimal_mark"))}
