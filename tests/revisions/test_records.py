"""The last line of a description. Archives that people have stored depend on it."""

import base64
import json
import zlib

from ifc_hbk.bcf.evidence import Ground
from ifc_hbk.bcf.records import _COMMON, Fault, Record, State, Written, line_of, own_guid, split
from ifc_hbk.model.layout import Layout, ProjectKey, Spot

LAYOUT = Layout((0, 0, 0, 0), 523_599, ((0, 0), (5000, -200)), (4000, 7600), (12, 12))
FAULT = Fault("joint.shear", "sni-2847-2019", "special", True, 1350)
SPOT = Spot(5000, -200, 4000, 600, 3, 12, 34, 500)
RECORD = Record(
    "48d08f5f", ProjectKey("Tower Ä", True), LAYOUT, (SPOT,), (), "", State.OPEN, (FAULT,), 7, Written(1, 2, 3)
)
STORED = (
    "[ifc-hbk:1:ePkce247i1YysUgxsEgzTVMCskPyy1OLFA63QCRBhsHtMTUyNrW0BIuYGhiA "
    "bdMBGgmx0gQoomNsBuIBuYZGOoZGIGGoQrAyHbAiIGUGJo2B2BSiG6jc2ARI x-oowb1Koi8MjU1BRpkDDdMBmhYbCwAJ6jld]"
)


def test_a_stored_line_and_a_stored_guid_are_read_for_ever():
    assert split(f"Text.\n\n{STORED}\nMore.") == ("Text.\n\nMore.", RECORD)
    assert own_guid("topic", "joint", 0) == "75bd465a-88d1-5c90-9b47-332a7df634ef"


def test_the_line_of_a_type_with_2000_joints_is_shorter_than_the_list_of_their_labels():
    spots = [Spot(6000 * i, 5500 * j, 4000 * k, 250, 5) for k in range(20) for i in range(10) for j in range(10)]
    record = RECORD._replace(spots=tuple(spots), members=(2,) * 2000, type_id="0badc0de")

    assert split(line_of(record)) == ("", record)
    assert len(line_of(record)) < 600


def test_what_is_new_follows_in_a_stream_that_0_1_0_passes_over():
    record = RECORD._replace(evidence=({"beam_bars": Ground(2, 2, 8, 2268), "of a later release": Ground(1)},), model=7)
    old, new = (base64.urlsafe_b64decode("".join(line[11:-1].split()) + "==") for line in (STORED, line_of(record)))

    assert split(line_of(record)) == ("", record)
    assert zlib.decompressobj(zdict=_COMMON).decompress(new) == zlib.decompressobj(zdict=_COMMON).decompress(old)
    assert split(f"{line_of(record)[:-9]}]")[1] is None


def spoilt(value):
    """The value with each of its parts in turn replaced by something of another kind."""
    yield from (None, "x", [], [[1]], 1e300, 10**18)
    for place, part in enumerate(value if isinstance(value, list) else ()):
        yield from ([*value[:place], other, *value[place + 1 :]] for other in spoilt(part))


def test_a_line_that_holds_something_else_is_plain_text_or_a_record_that_can_be_written_again():
    packed = base64.urlsafe_b64decode("".join(STORED[11:-1].split()) + "==")
    records = []
    for fields in spoilt(json.loads(zlib.decompressobj(zdict=_COMMON).decompress(packed))):
        line = base64.urlsafe_b64encode(zlib.compress(json.dumps(fields).encode())).decode().rstrip("=")
        records.append(split(f"[ifc-hbk:1:{line}]")[1])

    assert records.count(None) > 250
    assert all(split(line_of(record))[1] == record for record in filter(None, records))
