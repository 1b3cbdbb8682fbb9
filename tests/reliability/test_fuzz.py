from collections import Counter

import pytest

from .fuzz import READERS, outcome_of


@pytest.mark.parametrize("reader", READERS)
def test_damaged_files_end_in_a_result_or_a_message(reader):
    outcomes = Counter(outcome_of(reader, case) for case in range(20))
    assert outcomes.keys() == {"result", "refused"}
