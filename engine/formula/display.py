"""A formula in plain text, HTML or LaTeX, as written, with any of its parts replaced by values."""

from __future__ import annotations

import html
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from fractions import Fraction

from .functions import ARITHMETIC, COMPARISONS
from .tree import Call, Group, Literal, Name, Node, branches

_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(1, 6)
_LEVELS = {"Add": _SUM, "Sub": _SUM, "Mul": _PRODUCT, "Div": _PRODUCT, "Neg": _SIGN, "Pow": _POWER}


class Plain:
    """The language's own notation."""

    signs: Mapping[str, str] = ARITHMETIC | COMPARISONS
    levels: Mapping[str, int] = _LEVELS

    def __init__(self, values: Mapping[str, str] | None = None) -> None:
        self._values = values or {}

    def write(self, node: Node) -> str:
        if node.key in self._values:
            return self.value(self._values[node.key])
        if isinstance(node, Literal):
            return self.value(_literal(node.value))
        if isinstance(node, Name):
            return self.name(node.key)
        if isinstance(node, Group):
            return self.bracket(", ".join(map(self.write, node.items)))
        return self._call(node)

    def _call(self, node: Call) -> str:
        function, args = node.function, node.args
        if function == "Neg":
            return self.signs["Sub"] + self._operand(args[0], _POWER)
        if function == "Pow":
            return self.power(self._operand(args[0], _ATOM), self._operand(args[1], _ATOM))
        if function in self.signs:
            level = _LEVELS.get(function, 0)
            left, right = (
                self._operand(args[0], max(level, _SUM)),
                self._operand(args[1], level + 1),
            )
            return f"{left} {self.signs[function]} {right}"
        options = [f"{self.name(name)}={self.write(value)}" for name, value in node.options.items()]
        return self.function(function) + self.bracket(", ".join([*map(self.write, args), *options]))

    def _operand(self, node: Node, least: int) -> str:
        level = _ATOM
        if node.key in self._values:
            text = self._values[node.key]
            level = 0 if text.startswith("-") or ("/" in text and least >= _PRODUCT) else _ATOM
        elif isinstance(node, Call) and node.function in (*_LEVELS, *COMPARISONS):
            level = self.levels.get(node.function, 0)
        return self.bracket(self.write(node)) if level < least else self.write(node)

    def value(self, text: str) -> str:
        return text

    def name(self, text: str) -> str:
        return text

    def function(self, text: str) -> str:
        return text

    def bracket(self, inside: str) -> str:
        return f"({inside})"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}**{exponent}"


class Typeset(Plain, ABC):
    """Fractions and cases are stacked, so a fraction seldom needs brackets."""

    levels: Mapping[str, int] = _LEVELS | {"Div": _SIGN}

    def _call(self, node: Call) -> str:
        if node.function == "Div":
            return self.fraction(*map(self.write, node.args))
        if node.function == "Piecewise":
            return self.cases(
                [
                    (self.write(v), "" if c.key == "True" else self.write(c))
                    for v, c in branches(node)
                ]
            )
        return super()._call(node)

    @abstractmethod
    def fraction(self, above: str, below: str) -> str: ...

    @abstractmethod
    def cases(self, rows: list[tuple[str, str]]) -> str: ...


class Html(Typeset):
    """Markup for the report's style sheet. Every name and value is escaped."""

    signs: Mapping[str, str] = {
        **{"Add": "+", "Sub": "−", "Mul": "×", "Eq": "=", "Ne": "≠"},
        **{"Lt": "&lt;", "Le": "≤", "Gt": "&gt;", "Ge": "≥"},
    }

    def value(self, text: str) -> str:
        return html.escape(text)

    def name(self, text: str) -> str:
        return f"<var>{html.escape(text)}</var>"

    def function(self, text: str) -> str:
        return html.escape(text)

    def power(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"

    def fraction(self, above: str, below: str) -> str:
        return f'<span class="frac"><span>{above}</span><span>{below}</span></span>'

    def cases(self, rows: list[tuple[str, str]]) -> str:
        lines = (
            f"<span>{v} <em>{'if</em> ' + test if test else 'otherwise</em>'}</span>"
            for v, test in rows
        )
        return f'<span class="cases">{"".join(lines)}</span>'


class Latex(Typeset):
    signs: Mapping[str, str] = {
        **{"Add": "+", "Sub": "-", "Mul": r"\times", "Eq": "=", "Ne": r"\ne"},
        **{"Lt": r"\lt", "Le": r"\le", "Gt": r"\gt", "Ge": r"\ge"},
    }

    def value(self, text: str) -> str:
        return r"\text{" + re.sub(r"[^A-Za-z0-9 .,:;'/()+-]", " ", text) + "}"

    name = function = value

    def bracket(self, inside: str) -> str:
        return rf"\left({inside}\right)"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{{{exponent}}}"

    def fraction(self, above: str, below: str) -> str:
        return rf"\frac{{{above}}}{{{below}}}"

    def cases(self, rows: list[tuple[str, str]]) -> str:
        lines = (
            v + (r" & \text{if } " + test if test else r" & \text{otherwise}") for v, test in rows
        )
        return r"\begin{cases}" + r" \\ ".join(lines) + r"\end{cases}"


def _literal(value: Fraction | bool | str) -> str:
    return f"{float(value):.15g}" if isinstance(value, Fraction) else repr(value)
