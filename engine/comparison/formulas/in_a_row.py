"""Looking for one row's values on which two formulas differ."""

from __future__ import annotations

from dataclasses import dataclass

from ...columns import Array, Values, Zone
from ...formula import Name, Node, Plain, compute
from ...rulebook import Parameter
from .made_up import MadeUp, parting_row
from .version import Version, is_opaque, operands, with_children

_ROWS = 500


@dataclass
class _Scope:
    zone: Zone
    given: dict[str, Values]
    subject: str = "the rule"

    def leaf(self, node: Node) -> Values:
        return self.given[node.key]

    def branch(self, value: Node, condition: Node, taken: Array) -> Values:
        return compute(value, self)


def are_comparable(old: Version, new: Version) -> bool:
    """Not if each has a call of its own: Total(2 * x) and 2 * Total(x) would seem unrelated."""
    a, b = ({node.key for node in operands(v.root) if is_opaque(node)} for v in (old, new))
    return a <= b or b <= a


def example_in_a_row(old: Version, new: Version, with_gaps: bool) -> str | None:
    """Parameters keep their values at first, so that the example is a likely one."""
    made_up = MadeUp(old, new)
    named = {node.key: (node, version) for version in (old, new) for node in operands(version.root)}
    parameters = {
        key: parameter
        for key, (node, version) in named.items()
        if isinstance(parameter := version.definition(node), Parameter)
    }
    actual = {key: Values.of(p.values[-1][1]) for key, p in parameters.items() if p.values}
    tabulated = {key: actual[key] for key in actual if parameters[key].kind in ("curve", "list")}
    for is_plain, held in ((True, actual), (False, actual), (False, tabulated)):
        scope = _Scope(made_up.zone, dict(held))
        for key, (node, version) in named.items():
            if key not in held:
                unit, choices = version.unit(node), version.choices(node)
                may_be_empty = with_gaps and key not in parameters
                scope.given[key] = made_up.values(unit, choices, _ROWS, is_plain, may_be_empty)
        before, after = (compute(_with_names(version.root), scope) for version in (old, new))
        if (row := parting_row(before, after, _ROWS)) is not None:
            given = _as_written(old, scope, made_up, row) | _as_written(new, scope, made_up, row)
            return made_up.example(given, [before, after], row)
    return None


def _with_names(node: Node) -> Node:
    """A call that crosses rows becomes a name, so that a value can be made up for it."""
    return Name(node.key) if is_opaque(node) else with_children(node, _with_names)


def _as_written(version: Version, scope: _Scope, made_up: MadeUp, row: int) -> dict[str, str]:
    """The operands that a reader sees in the formula, but for parameters that keep their values."""
    shown = {}
    for node, written_out in version.parts:
        values = compute(_with_names(written_out), scope)
        if values.data.ndim or not isinstance(version.definition(node), Parameter):
            shown[Plain().write(node)] = made_up.shown(values, version.unit(node), [row])
    return shown
