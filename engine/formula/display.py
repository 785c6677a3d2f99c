"""A formula in plain text, HTML or LaTeX, as written, with any of its parts replaced by values."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

from .parts import write_call
from .protocols import Sign
from .record import ATOM, PRODUCT, record_of
from .tree import Group, Literal, Name, Node


class Plain:
    """The language's own notation."""

    stacks = False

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
        record = record_of(node)
        return record.display.write(node, self) if record else write_call(node, self)

    def call(self, function: str, args: Sequence[Node], options: dict[str, Node]) -> str:
        named = [f"{self.name(name)}={self.write(value)}" for name, value in options.items()]
        return self.value(function) + self.bracket(", ".join([*map(self.write, args), *named]))

    def operand(self, node: Node, least: int) -> str:
        level = ATOM
        if node.key in self._values:
            text = self._values[node.key]
            if text.startswith("-") or ("/" in text and least >= PRODUCT):
                level = 0
        elif record := record_of(node):
            level = (self.stacks and record.display.stacked_level) or record.display.level
        return self.bracket(self.write(node)) if level < least else self.write(node)

    def sign(self, sign: Sign) -> str:
        return sign.plain

    def value(self, text: str) -> str:
        return text

    def name(self, text: str) -> str:
        return self.value(text)

    def bracket(self, inside: str) -> str:
        return f"({inside})"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}**{exponent}"

    def fraction(self, above: str, below: str) -> str:
        return f"({above}) / ({below})"

    def cases(self, rows: list[tuple[str, str]]) -> str:
        return "; ".join(f"{value} if {test}" if test else f"else {value}" for value, test in rows)


class Html(Plain):
    """Markup for the report's style sheet. Every name and value is escaped."""

    stacks = True

    def sign(self, sign: Sign) -> str:
        return html.escape(sign.typeset)

    def value(self, text: str) -> str:
        return html.escape(text)

    def name(self, text: str) -> str:
        return f"<var>{html.escape(text)}</var>"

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


class Latex(Plain):
    stacks = True

    def sign(self, sign: Sign) -> str:
        return sign.latex

    def value(self, text: str) -> str:
        return r"\text{" + re.sub(r"[^A-Za-z0-9 .,:;'/()+-]", " ", text) + "}"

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
