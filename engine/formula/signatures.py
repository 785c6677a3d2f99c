"""The kinds of value that a function takes and gives."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from typing import Any

from ..columns import light_dataclass
from .protocols import ANY, Checker
from .tree import Call, FormulaError, Node

_GENERIC = ("same", "ordered")
_WORDS = {"flag": "a condition", "text": "text"}


@light_dataclass(frozen=True)
class Signature:
    kinds: str
    """Such as 'time number -> time'. 'same' is any one kind, and 'ordered' numbers or times.
    After the last argument, '...' lets it repeat and '?' lets it be left out."""
    options: Mapping[str, str] = field(default_factory=dict)
    form: Callable[[Call], None] | None = None
    """Refuses, as the text is parsed, a call of the wrong shape."""
    check: Callable[[Call, Any], str] | None = None
    """Gives the call's kind, where the kinds of its arguments are not all that matters."""

    @property
    def takes(self) -> list[str]:
        return self.kinds.partition("->")[0].rstrip(" .?").split()

    @property
    def gives(self) -> str:
        return self.kinds.partition("->")[2].strip()

    def accepts(self, count: int) -> bool:
        fewest = len(self.takes) - self.kinds.count("?")
        return fewest <= count and (count <= len(self.takes) or "..." in self.kinds)

    def kind_of(self, call: Call, checker: Checker) -> str:
        if self.check:
            return self.check(call, checker)
        for name, value in call.options.items():
            expect(value, self.options[name], checker)
        return self.of_arguments(call, checker)

    def of_arguments(self, call: Call, checker: Checker) -> str:
        takes = self.takes
        pairs = [(arg, takes[min(place, len(takes) - 1)]) for place, arg in enumerate(call.args)]
        generic = [arg for arg, kind in pairs if kind in _GENERIC]
        common = common_kind(generic, checker, ordered="ordered" in takes)
        for arg, kind in pairs:
            if kind not in _GENERIC:
                expect(arg, kind, checker)
        return common if self.gives in _GENERIC else self.gives


def spoken_kind(kind: str) -> str:
    return _WORDS.get(kind, f"a {kind}")


def expect(node: Node, wanted: str, checker: Checker) -> None:
    found = checker.kind(node)
    if found != ANY and wanted not in (found, ANY):
        raise FormulaError(f"expected {spoken_kind(wanted)}, found {spoken_kind(found)}", node.span)


def common_kind(nodes: Sequence[Node], checker: Checker, ordered: bool = False) -> str:
    common = ANY
    for node in nodes:
        if common == ANY:
            common = checker.kind(node)
        else:
            expect(node, common, checker)
    if ordered and common not in ("number", "time", ANY):
        raise FormulaError(f"expected a number, found {spoken_kind(common)}", nodes[0].span)
    return common
