"""Bytes as text."""

import math

# A free guess is unsafe on a few lines, so these are all that is tried. Latin-1 has the bytes that Windows-1252 lacks.
_NARROW = ["utf_8", "cp1252", "latin_1"]
_WIDE = ["utf_16", "utf_16_le", "utf_16_be", "utf_32"]


def decoded(data: bytes, most_mess: float = 2.0) -> str | None:
    """None if it is no text. Read a byte at a time, UTF-16 has a mess of about 4, and a table full of signs about 1."""
    from charset_normalizer import from_bytes  # slow to import

    # Old programs end a file with Ctrl-Z, or pad it. A wide letter may end in a zero byte of its own.
    data = data.rstrip(b"\x1a\x00")
    data += b"\x00" * (-len(data) % 4 if b"\x00" in data else 0)

    # Given a threshold, it would judge a file by its first line.
    tried = from_bytes(data, threshold=math.inf, cp_isolation=_NARROW + _WIDE, preemptive_behaviour=False)
    found = (name for one in tried if one.chaos < most_mess for name in one.could_be_from_charset)
    # The library's own favourite for "φ10-150" in UTF-8 is Windows-1252.
    best = min(found, key=lambda name: _NARROW.index(name) if name in _NARROW else len(_NARROW), default=None)
    return best and data.decode(best.replace("latin_1", "cp1252"), "replace").removeprefix("\ufeff").rstrip("\x00")
