"""Lines of a STEP file, written as text: far quicker for a tower than building it entity by entity."""

import base64
import hashlib
import re

_GUID_DIGITS = bytes.maketrans(
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/",
    b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$",
)


class Raw(str):
    """Written as it is: a reference, an enumeration or a typed value."""


class Step:
    def __init__(self, seed: str) -> None:
        self.lines: list[str] = []
        self._seed = seed
        self._shared: dict[str, Raw] = {}

    def new(self, kind: str, *values: object) -> Raw:
        return self.add(f"{kind.upper()}{_value(values)}")

    def shared(self, kind: str, *values: object) -> Raw:
        """One entity for all equal calls."""
        if (text := f"{kind.upper()}{_value(values)}") not in self._shared:
            self._shared[text] = self.add(text)
        return self._shared[text]

    def rooted(self, kind: str, name: str | None, *values: object) -> Raw:
        """With a GlobalId that is the same in every build, and no owner history or description."""
        digest = hashlib.sha256(f"{self._seed}/{len(self.lines)}".encode()).digest()[:16]
        guid = base64.b64encode(b"\0\0" + digest).translate(_GUID_DIGITS)[2:].decode()
        return self.new(kind, guid, None, name, None, *values)

    def add(self, text: str) -> Raw:
        """A statement that is spelt out already."""
        reference = Raw(f"#{len(self.lines) + 1}")
        self.lines.append(f"{reference}={text};")
        return reference


def typed(kind: str, value: object) -> Raw:
    return Raw(f"{kind.upper()}({_value(value)})")


def _value(value: object) -> str:
    if isinstance(value, Raw):
        return value
    if isinstance(value, float):
        return f"{value:z.12f}".rstrip("0")
    if value is None:
        return "$"
    if isinstance(value, tuple | list):
        return f"({','.join(map(_value, value))})"
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, str):
        escaped = value.replace("\\", "\\\\").replace("'", "''")
        return (
            "'"
            + re.sub(r"[^ -~]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", escaped)
            + "'"
        )
    return str(value)
