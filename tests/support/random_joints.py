"""Joints of every kind, as the keys of a joint file."""

from hypothesis import strategies as st

from tests.support.joints import ACI, ACI_352, ALL_FACES, OLD_SNI, SNI

standards = st.sampled_from([SNI, OLD_SNI, ACI, ACI_352])
frames = st.sampled_from(["special", "special", "special", "intermediate", "ordinary"])
concretes, steels = st.integers(17, 60), st.sampled_from([420, 280, 400, 520, 550])


def _pick(draw, *choices):
    return draw(st.sampled_from(choices))


def _hoops(draw, middle=""):
    return f"{draw(st.integers(2, 5))}D{_pick(draw, 13, 10, 16)}-{_pick(draw, 100, 75, 150, 200)}{middle}"


@st.composite
def _beams(draw, face):
    depth, db = _pick(draw, 600, 400, 500, 800), _pick(draw, 19, 16, 22, 25, 32)
    slab = {"thickness": 120, "sides": 2, "steel_mm2": _pick(draw, None, 400), "below_top": _pick(draw, 0, depth - 120)}
    anchorage = _pick(draw, None, None, "hooked", "hooked", "headed", "straight", "post-installed")
    return {
        "faces": [face],
        "size": [_pick(draw, 350, 250, 450, 800), depth],
        "top": f"{draw(st.integers(2, 7))}D{db}",
        "bottom": f"{draw(st.integers(2, 4))}D{db}",
        "hoops": _hoops(draw, _pick(draw, "", "/200", "/350")),
        "offset": _pick(draw, 0, 0, 0, 60, -120),
        "drop": _pick(draw, 0, 0, 0, 0, 100, 380),
        "skew": _pick(draw, 0, 0, 0, 0, 10, -30),
        "clear_span": _pick(draw, 5000, 2200, 7000),
        "cantilever": _pick(draw, False, False, False, False, True),
        "gravity_kn_m": draw(st.integers(15, 80)),
        "anchorage": anchorage,
        "anchorage_length": anchorage and _pick(draw, "far face", 300),
        "slab": _pick(draw, None, slab),
    }


@st.composite
def joints(draw):
    """Every value is given, and lies within the range over which it would be tried if it were not."""
    x, y, along = _pick(draw, 600, 400, 500, 800), _pick(draw, 500, 350, 700), [draw(st.integers(2, 5)) for _ in "xy"]
    shape = _pick(draw, *[{"size": [x, y], "bars_per_face": along}] * 4, {"diameter": x})
    count = 2 * sum(along) - 4 if "size" in shape else _pick(draw, 8, 12)
    fc, roof = draw(concretes), _pick(draw, False, False, True)
    load = round(_pick(draw, 0.2, 0.02, 0.08, 0.34) * fc * min(x, y) ** 2 * 0.78 / 1000)
    column = shape | {"bars": f"{count}D{_pick(draw, 22, 16, 25, 29)}", "hoops": _hoops(draw, "/150"), "pu_kn": load}
    faces = draw(st.lists(st.sampled_from(ALL_FACES), min_size=1, max_size=4, unique=True))
    fy = draw(steels)
    return {
        "fc": fc,
        "fy": fy,
        "fyt": fy,
        "lightweight": _pick(draw, False, False, False, True),
        "splices_clear": True,
        "column": column
        | {"storey_height": _pick(draw, 4000, 3000), "clear_height": 2400, "base": draw(st.booleans())},
        "column_above": None if roof else {"pu_kn": load},
        "joint": {"hoops": _pick(draw, _hoops(draw), _hoops(draw), "0"), "roof": roof},
        "beams": [draw(_beams(face)) for face in faces],
    }
