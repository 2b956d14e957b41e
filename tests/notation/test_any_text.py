"""Any text gives a reading or a refusal that can be worded."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from ifc_hbk.model.errors import InputError
from ifc_hbk.model.structure import Storey
from ifc_hbk.notation.bars import parse_bars, parse_hoops
from ifc_hbk.notation.marks import holds_mark, split_mark
from ifc_hbk.notation.numbers import parse_number
from ifc_hbk.notation.sizes import parse_cover, section_readings
from ifc_hbk.notation.storeys import parse_storeys
from ifc_hbk.wording.language import Language

PIECES = [*"0123456789DdPSØφ-–+/@x×.,e()°' ²٣{", "13", "100", "mm", "cm", "kaki", "Lt.", "s/d", "%%c", "999"]
SEEDS = ["5D19+2D16", "4D13-100/150 (135°)", "1.250,5", "30/60", "40 mm", "Lt. 1-2"]
MISTYPED = st.builds(
    lambda seed, at, cut, piece: seed[:at] + piece + seed[at + cut :],
    st.sampled_from(SEEDS),
    st.integers(0, 12),
    st.integers(0, 2),
    st.sampled_from(PIECES),
)
STOREYS = [Storey("Lantai 1", 0), Storey("Lantai 2", 4000)]
SOUND = {
    parse_bars: lambda groups: all(group.number > 0 and 4 <= group.db_mm <= 60 for group in groups),
    parse_hoops: lambda hoops: hoops.legs >= 2 and 25 <= hoops.spacing_mm <= 1000,
    parse_number: math.isfinite,
    section_readings: lambda sizes: min(map(min, sizes)) > 0,
    parse_cover: lambda cover: 10 <= cover[0] <= 150,
    (lambda text: parse_storeys(text, STOREYS)): bool,
}


@settings(max_examples=250)
@given(MISTYPED | st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=20))
def test_any_text(text):
    for parse, sound in SOUND.items():
        try:
            outcome = sound(parse(text))
        except InputError as error:
            outcome = "such as" in Language().say(error.problem) or "ambiguous" in error.problem.key
        assert outcome
    assert " ".join(text.split()).startswith(split_mark(text)[0])
    assert holds_mark(f"K1 ({text})", "K1")


@given(st.integers(0, 10**11), st.sampled_from([".,", ",."]), st.booleans())
def test_a_number_in_either_convention_reads_back(cents, marks, grouped):
    text = format(cents / 100, ",.2f" if grouped else ".2f").translate(str.maketrans(".,", marks))

    assert parse_number(text) == cents / 100
