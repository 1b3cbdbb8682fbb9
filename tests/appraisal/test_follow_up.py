import pytest

from model import InputError
from model.appraisal.follow_up import KEY, still_quit_at_a_year


def test_a_quarter_of_validated_four_week_quitters_last_and_fewer_of_the_self_reported():
    validated, reported = (still_quit_at_a_year(4, validated=each) for each in (True, False))
    assert (round(validated.value, 2), round(reported.value, 2)) == (0.25, 0.14)
    assert validated.grade == reported.grade == "published"


def test_later_follow_ups_lose_less_and_are_graded_as_assumed():
    shares = [still_quit_at_a_year(weeks, validated=True) for weeks in (4, 12, 26, 51, 52, 78)]
    values = [share.value for share in shares]
    assert values[0] < values[1] < values[2] < values[3] < values[4] == values[5] == 1
    assert shares[1].grade == "assumed"
    assert not shares[-1].uncertain


def test_the_share_can_be_set_and_too_short_a_follow_up_is_refused():
    own = still_quit_at_a_year(4, validated=True, changes={KEY: 0.3})
    assert (own.value, own.grade) == (0.3, "yours")
    with pytest.raises(InputError, match=r"2 weeks\. It must be 4"):
        still_quit_at_a_year(2, validated=True)
