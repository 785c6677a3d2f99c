from dataclasses import fields

import pytest

from pjm_rules.engine.formula import record_of
from pjm_rules.engine.formula.parser import parse
from pjm_rules.engine.operators import LANGUAGE


@pytest.mark.parametrize("part", ["signature", "unit", "compute", "exact", "display", "explain"])
def test_a_record_that_lacks_a_part_cannot_be_made(part):
    median = record_of(parse("Median(t.x)").root)
    parts = {field.name: getattr(median, field.name) for field in fields(median)}
    del parts[part]
    with pytest.raises(TypeError, match=part):
        type(median)(**parts | {"name": "Middle"})
    assert "Middle" not in LANGUAGE
