"""The data that the page's script reads, with each distinct value stored once."""

import base64
import zlib

import orjson


class Pool:
    def __init__(self) -> None:
        self._places: dict[bytes, int] = {}

    def add(self, value: object) -> int:
        """The place at which the script finds it."""
        return self._places.setdefault(_json(value), len(self._places))

    def packed(self, **named: object) -> str:
        """Deflated JSON in base64, in which no name can be read as markup."""
        whole = _json(named | {"pool": [*map(orjson.Fragment, self._places)]})
        return base64.b64encode(zlib.compress(whole, 4)).decode("ascii")


def _json(value: object) -> bytes:
    return orjson.dumps(value, default=list, option=orjson.OPT_SERIALIZE_NUMPY)
