import pickle
import re
from dataclasses import field, replace

import pytest

from pjm_rules.engine.columns import cached_property, lazy_pattern, light_dataclass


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


@light_dataclass
class Basket:
    owner: str
    fruit: list[str] = field(default_factory=list)
    size: int = 3

    def __post_init__(self):
        self.room = self.size - len(self.fruit)


def test_a_light_dataclass_takes_its_fields_as_a_dataclass_does():
    assert vars(Basket("A")) == {"owner": "A", "fruit": [], "size": 3, "room": 3}
    assert Basket("A").fruit is not Basket("A").fruit
    assert Basket(size=5, fruit=["fig"], owner="A").room == 4
    assert pickle.loads(pickle.dumps(Basket("A", ["fig"]))) == Basket("A", ["fig"], 3)
    with pytest.raises(TypeError, match="missing 1 required positional argument: 'owner'"):
        Basket()


def test_a_lazy_pattern_is_compiled_only_when_it_is_used():
    assert lazy_pattern("a+", re.IGNORECASE).findall("Aab a") == ["Aa", "a"]
    faulty = lazy_pattern("(")
    with pytest.raises(re.error):
        faulty.search("")
