"""Thin columns: which are only posts, and what becomes of the beams that meet them."""

from dataclasses import replace

import pytest

from sample_models.concrete import building_of
from sample_models.frame import BARE, SOUND, ColumnType
from tests.frame.test_ledger import B2, BEAM, C2, FRAME, ROOF, added, changed, checked, entered
from tests.reading.support import joints_of
from tests.support.models import TOP, beam, building, by_label, column, report_of, results


def post(x, y=5000, low=0, high=3400, size=(150, 250), **more):
    return column(x, y, low, high, size, mark="KP", **more)


def reasons(model):
    """Of the joints on thin columns, from the lowest up."""
    thin = (joint for joint in joints_of(model) if min(joint.section.sides) < 250)
    return [joint.exclusion and joint.exclusion.key.partition(".")[2] for joint in thin]


def eastwards(model, label=B2):
    (joint,) = [one for one in joints_of(model) if one.label == label]
    return next(arm for arm in joint.arms if arm.seat.face == "+x")


@pytest.mark.parametrize(
    ("posts", "expected"),
    [
        pytest.param([post(8000)], ["post"], id="under a beam"),
        pytest.param([post(8000, size=(198, 600))], ["post"], id="just under 200"),
        pytest.param([post(8000, size=(200, 200))], [None], id="200"),
        pytest.param([post(8000, size=(180, 180), circular=True)], ["post"], id="round"),
        pytest.param([post(8000, name="KP 250x250")], [None], id="named stouter"),
        pytest.param([post(8000), post(8000, low=TOP, high=7000)], ["post"] * 2, id="post on post"),
        pytest.param([post(8000, high=7600)], ["post"] * 2, id="the same in one piece"),
        pytest.param([post(8000, high=7600, size=(150, 600))], [None] * 2, id="a blade that carries another"),
        pytest.param([post(8000), post(8000, low=TOP, high=7000, size=(300, 300))], [None], id="under a column"),
        pytest.param([post(8000, low=7600, high=8800)], ["post"], id="on a roof beam"),
    ],
)
def test_what_is_a_post(posts, expected):
    assert reasons(added(*posts)) == expected


@pytest.mark.parametrize("heights", [(3500,), (3500, 3500)])
def test_a_house_of_thin_columns_has_no_other_frame(heights):
    house = replace(BARE, heights=heights, column=ColumnType(x=150, y=250))
    report = report_of(house, rule=["column.size"])

    assert {joint["status"] for joint in by_label(report).values()} == {"fail"}


def test_a_hut_on_the_roof_is_not_the_frame_and_leaves_it_a_roof():
    corners = [(x, y) for x in (0, 5500) for y in (0, 5000)]
    ring = [beam((x, 0), (x, 5000), (150, 200), top=10400, mark="RB") for x in (0, 5500)]
    joints = joints_of(added(*(post(*at, 7600, 10400) for at in corners), *ring))

    assert [joint.exclusion.key for joint in joints if joint.exclusion] == ["excluded.post"] * 4
    assert [(one.roof, one.stub_above_mm) for one in joints if round(one.axes.origin[2]) == 7600] == [(True, 0)] * 9


def figures(joint):
    return [(one["status"], one["demand"], one["capacity"]) for one in joint["results"]]


def cut_at(x, half):
    first = changed(BEAM, end=(x - half, 5000, 3700))
    return replace(first, members=[*first.members, beam((x + half, 5000), (10150, 5000), (400, 600))])


@pytest.mark.parametrize(
    "model", [FRAME, cut_at(7000, 0), cut_at(7000, 75)], ids=["whole", "split", "cut at the faces"]
)
@pytest.mark.parametrize("size", [(150, 250), (150, 150)])
def test_a_beam_spans_over_a_post(model, size):
    model = replace(model, members=[*model.members, post(7000, high=TOP, size=size)])
    propped, plain = (by_label(checked(one, rule=["beam.shear", "beam.size"])) for one in (model, FRAME))

    assert (eastwards(model).support, eastwards(model).span_mm, entered(model)) == ("column", 4300, {})
    assert [figures(propped[at]) for at in (B2, C2)] == [figures(plain[at]) for at in (B2, C2)]


@pytest.mark.parametrize(("size", "joints"), [((600, 180), {B2, C2}), ((180, 600), set()), ((300, 180), set())])
def test_a_post_that_is_long_along_the_beam_may_hinge_it(size, joints):
    assert {at for at, text in entered(added(post(7000, size=size))).items() if "may shorten" in text} == joints


def test_drawn_bars_are_followed_over_a_post():
    model = building_of(replace(SOUND, bays_y=(), heights=(4000,)))
    plain = by_label(report_of(model))
    model.members.append(post(2000, 0))
    propped = by_label(report_of(model))

    assert [one["status"] for label, one in propped.items() if label not in plain] == ["excluded"]
    assert [propped[label]["results"] for label in plain] == [one["results"] for one in plain.values()]


@pytest.mark.parametrize(
    ("at", "support", "span"),
    [([5000], "other", 4575), ([2500, 5000], "other", 4575), ([4000], "other", 3575), ([600], "none", 4650)],
    ids=["at its end", "two", "with an overhang", "by the column"],
)
def test_a_beam_that_ends_on_a_post(at, support, span):
    model = building(column(), beam((350, 0), (5000, 0)), *(post(x, 0) for x in at))
    (arm,) = next(joint for joint in joints_of(model) if not joint.exclusion).arms

    assert (arm.support, arm.span_mm) == (support, span)


@pytest.mark.parametrize(("span", "status"), [(4000, "pass"), (1000, "review"), (600, "fail")])
def test_its_shear_must_allow_for_a_moment_there(span, status):
    """φVs is at its cap, 0.75 × 0.66 √30 × 400 × 537.5 = 583 kN. Mpr is 373 kNm here, and could be 230 there."""
    model = added(beam((10850, 5000), (10850 + span, 5000), (400, 600)), post(10925 + span, high=TOP))
    found = results(by_label(checked(model, rule=["beam.shear"]))[C2], "beam.shear", "x")

    assert {one["status"] for one in found} == {"pass", status}


def test_posts_are_listed_and_the_settings_can_bring_them_back(tmp_path):
    (config := tmp_path / "hbk.toml").write_text('also_check = ["tie_column"]\n')
    model = added(post(7000), post(5500, low=7600, high=10000))
    left, back = (report_of(model, rule=["column.size", "beam.size"], **more) for more in ({}, {"config": config}))
    (note,) = [one for one in left.to_dict()["notes"] if one["code"] == "posts"]
    (reason,) = [one["reason"] for one in by_label(left).values() if one["reason"]]

    assert (len(note["elements"]), "KP" in note["message"]) == (2, True)
    assert "post of 150 × 250 mm" in reason
    assert (by_label(left)[ROOF]["roof"], by_label(back)[ROOF]["roof"]) == (True, False)
    assert (left.to_dict()["summary"]["fail"], back.to_dict()["summary"]["excluded"]) == (0, 0)
    assert by_label(back)[B2]["status"] == "fail"  # its beam then spans 1075 mm, under 4 d
