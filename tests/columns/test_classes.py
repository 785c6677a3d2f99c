import pickle
from dataclasses import field, replace

import pytest

from pjm_rules.engine.columns import cached_property, light_dataclass


@light_dataclass(frozen=True)
class Point:
    x: int
    note: str = field(default="", compare=False, repr=False)

    @cached_property
    def around(self):
        return [self.x - 1, self.x + 1]


@light_dataclass
class Tally:
    x: int


def test_a_light_dataclass_compares_hashes_and_shows_as_a_dataclass_does():
    assert Point(1, "a") == Point(1, "b") != Point(2)
    assert Point(1) != Tally(1)
    assert len({Point(1, "a"), Point(1, "b"), replace(Point(1), x=2)}) == 2
    assert repr(pickle.loads(pickle.dumps(Point(1, "a")))) == "Point(x=1)"
    with pytest.raises(TypeError, match="unhashable"):
        hash(Tally(1))


def test_a_cached_property_is_kept_by_its_own_instance():
    point = Point(5)
    assert point.around is point.around
    assert (point.around, replace(point, x=0).around) == ([4, 6], [-1, 1])
