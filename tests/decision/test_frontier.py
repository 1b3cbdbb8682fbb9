from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from model.decision.frontier import Standing, frontier
from model.inputs.errors import InputError

POINTS = st.lists(st.tuples(st.integers(-6, 6), st.integers(-6, 6)), min_size=1, max_size=8)


def standings(*points):
    return frontier(*zip(*points, strict=True))


def test_one_option_dominates_all():
    assert standings((900, 5.0), (950, 5.2), (890, 5.2)) == (
        Standing("dominated"),
        Standing("dominated"),
        Standing("frontier"),
    )


def test_several_extendedly_dominated_in_a_row():
    first, *middle, last = standings((0, 0), (10, 1), (30, 2), (60, 3), (64, 8))
    assert first == Standing("frontier")
    assert middle == [Standing("extendedly_dominated")] * 3
    assert last == Standing("frontier", 8, 0)


def test_one_option_alone():
    assert standings((5, 1)) == (Standing("frontier"),)


def test_identical_options_share_a_standing():
    assert standings((10, 2), (0, 0), (10, 2))[::2] == (Standing("frontier", 5, 1),) * 2


def test_rounding_does_not_push_an_option_off_a_straight_line():
    assert {s.status for s in standings((1, 0.1), (2, 0.2), (3, 0.3), (4, 0.4))} == {"frontier"}


def test_undefined_number_is_refused():
    with pytest.raises(InputError, match="Option 2"):
        standings((0, 0), (float("nan"), 1))


def status_by_definition(point, points):
    cost, effect = point
    if any(c <= cost and e >= effect for c, e in set(points) - {point}):
        return "dominated"
    for (c0, e0), (c1, e1) in combinations(sorted(points), 2):
        if c0 < cost < c1 and (effect - e0) * (c1 - c0) < (e1 - e0) * (cost - c0):
            return "extendedly_dominated"
    return "frontier"


@given(POINTS)
def test_agrees_with_the_definitions(points):
    assert [s.status for s in standings(*points)] == [
        status_by_definition(point, points) for point in points
    ]


@given(POINTS, st.randoms(use_true_random=False))
def test_order_never_matters(points, random):
    def by_point(order):
        return {
            point: (s.status, s.icer, None if s.against is None else order[s.against])
            for point, s in zip(order, standings(*order), strict=True)
        }

    assert by_point(random.sample(points, len(points))) == by_point(points)
