"""Output that survives a console or a log in any encoding, by stand-ins for the signs that its code page lacks."""

import codecs
import io
import sys
import unicodedata

_STAND_INS = {"≥": ">=", "≤": "<=", "≈": "~", "≠": "!=", "±": "+/-", "−": "-", "×": "x", "·": "*", "∞": "inf"}
_STAND_INS |= {"√": "sqrt ", "φ": "phi ", "Σ": "sum ", "°": " deg", "Ø": "dia ", "ø": "dia ", "⌀": "dia ", "∅": "dia "}
_STAND_INS |= {"–": "-", "—": "-", "→": "->", "•": "*", "′": "'", "‘": "'", "’": "'", "“": '"', "”": '"', "⁄": "/"}
_GREEK = "GREEK SMALL LETTER "


def spelled(text: str, encoding: str) -> str:
    """The text in signs that the encoding has."""
    return text if _has(encoding, text) else "".join(_spelled(sign, encoding) for sign in text)


def _spelled(sign: str, encoding: str) -> str:
    if _has(encoding, sign):
        return sign
    if sign in _STAND_INS:
        return _STAND_INS[sign]
    if len(sign.lower()) == 1 and (name := unicodedata.name(sign.lower(), "")).startswith(_GREEK):
        return name.removeprefix(_GREEK).split()[0].lower().replace("lamda", "lambda")
    bare = "".join(part for part in unicodedata.normalize("NFKD", sign) if not unicodedata.combining(part))
    return "?" if bare == sign else spelled(bare, encoding)


def _has(encoding: str, text: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def tolerate_any_console() -> None:
    codecs.register_error("ifc-hbk", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="ifc-hbk")


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return spelled(error.object[error.start : error.end], "ascii"), error.end
