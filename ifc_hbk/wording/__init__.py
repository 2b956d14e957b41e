"""Results and errors as sentences."""

from ifc_hbk.wording.language import Language, capital, plain

__all__ = ["Language", "capital", "plain"]
