import numpy as np
import pytest

from pjm_rules.engine.columns import anywhere, everywhere, is_among


@pytest.mark.parametrize("kind", [bool, np.int32, float])
@pytest.mark.parametrize("size", [0, 1, 7, 5_000])
def test_anywhere_and_everywhere_hold_for_any_kind_and_length(kind, size):
    none, full = np.zeros(size, kind), np.full(size, 256, float).astype(kind)
    one_more = np.append(none, np.ones(1, kind))
    assert [anywhere(a) for a in (none, full, one_more)] == [False, size > 0, True]
    assert [everywhere(a) for a in (none, full, one_more)] == [size == 0, True, size == 0]


def test_a_code_beyond_all_that_are_wanted_is_not_among_them():
    assert is_among(np.array([0, 3, 4, 90]), [3]).tolist() == [False, True, False, False]
    assert not is_among(np.asarray(3), [])
