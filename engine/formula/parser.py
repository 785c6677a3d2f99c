"""Text to tree, through Python's parser and an allow-list. Nothing in the text is ever run."""

from __future__ import annotations

import ast
import re
import warnings
from fractions import Fraction
from functools import lru_cache

from ..columns import closest, lazy_pattern, limits, suggest
from .record import FUNCTIONS, load_records
from .tree import Call, Formula, FormulaError, Group, Literal, Name, Node, Span

load_records(f"{__package__}.functions")

_NEAR = 0.8
_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "Add",
    ast.Sub: "Sub",
    ast.Mult: "Mul",
    ast.Div: "Div",
    ast.Mod: "Mod",
    ast.Pow: "Pow",
    ast.USub: "Neg",
    ast.BitAnd: "And",
    ast.And: "And",
    ast.BitOr: "Or",
    ast.Or: "Or",
    ast.Invert: "Not",
    ast.Not: "Not",
    ast.Lt: "Lt",
    ast.LtE: "Le",
    ast.Gt: "Gt",
    ast.GtE: "Ge",
    ast.Eq: "Eq",
    ast.NotEq: "Ne",
}
_HINTS: dict[type[ast.AST], str] = {
    ast.BitXor: "write a power as x**2",
    ast.FloorDiv: "write floor(a / b)",
    ast.IfExp: "write Piecewise((a, condition), (b, True))",
}
_NUMBER = lazy_pattern(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?(/0*[1-9]\d*)?", re.ASCII)
_TEXT_OR_COMMENT = lazy_pattern(r"'[^']*'|\"[^\"]*\"|(#)")


@lru_cache(maxsize=4096)
def parse_number(text: str) -> Fraction:
    """The exact value of a decimal, a fraction such as 1/3, or a percentage."""
    digits = text.strip().removesuffix("%").strip()
    if len(digits) > limits.DIGITS or not _NUMBER.fullmatch(digits):
        raise ValueError("a number")
    numerator, _, denominator = digits.partition("/")
    return Fraction(numerator) / int(denominator or 1) / (100 if "%" in text else 1)


@lru_cache(maxsize=4096)
def parse(text: str, rules: frozenset[str] = frozenset()) -> Formula:
    """A call of one of the `rules` is of that rule, though a function has its name."""
    if len(text) > limits.FORMULA_CHARACTERS:
        raise FormulaError(
            f"the formula is longer than {limits.FORMULA_CHARACTERS:,} characters",
            (0, 1),
            "split it into named steps",
        )
    text = " ".join(text.split())
    for match in _TEXT_OR_COMMENT.finditer(text):
        if match[1]:
            raise FormulaError("a formula cannot hold a comment", match.span(), "use 'note'")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            expression = ast.parse(text, mode="eval").body
    except SyntaxError as error:
        at = max(0, min((error.offset or len(text)) - 1, len(text) - 1))
        raise FormulaError(f"cannot read the formula: {error.msg}", (at, at + 1)) from None
    except (ValueError, RecursionError, MemoryError):
        raise FormulaError("cannot read the formula", (0, len(text))) from None
    return Formula(text, _Converter(text, rules).convert(expression, 0))


class _Converter:
    def __init__(self, text: str, rules: frozenset[str]) -> None:
        self._text, self._rules = text, rules
        self._bytes = text.encode()

    def _span(self, node: ast.expr | ast.keyword) -> Span:
        # Python counts bytes; spans count characters.
        start, end = node.col_offset, node.end_col_offset or node.col_offset
        if len(self._bytes) == len(self._text):
            return start, end
        return len(self._bytes[:start].decode()), len(self._bytes[:end].decode())

    def convert(self, node: ast.expr, depth: int) -> Node:
        span = self._span(node)
        if depth > limits.FORMULA_DEPTH:
            message = f"the formula is nested more than {limits.FORMULA_DEPTH} deep"
            raise FormulaError(message, span, "split it into named steps")

        def each(*nodes: ast.expr) -> tuple[Node, ...]:
            return tuple([self.convert(inner, depth + 1) for inner in nodes])

        match node:
            case ast.Constant(value=bool() | str() as value):
                return Literal(value, span)
            case ast.Constant(value=int() | float()):
                try:
                    return Literal(parse_number(self._text[span[0] : span[1]]), span)
                except ValueError:
                    raise FormulaError("this is not a plain decimal number", span) from None
            case ast.Name(id=name) if not name.startswith("_"):
                return Name(name, None, span)
            case ast.Attribute(value=ast.Name(id=table), attr=name) if not name.startswith("_"):
                return Name(name, table, span)
            case ast.Tuple(elts=members):
                return Group(each(*members), span)
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return each(operand)[0]
            case ast.UnaryOp(op=operator, operand=operand):
                return Call(_operator(operator, span), each(operand), span=span)
            case ast.BinOp(left=left, op=binary, right=right):
                return _checked(Call(_operator(binary, span), each(left, right), span=span))
            case ast.BoolOp(op=logical, values=operands):
                return Call(_operator(logical, span), each(*operands), span=span)
            case ast.Compare(left=left, ops=[comparison], comparators=[right]):
                return Call(_operator(comparison, span), each(left, right), span=span)
            case ast.Compare():
                raise FormulaError("comparisons cannot be chained", span, "write And(a < b, b < c)")
            case ast.Call(func=ast.Name(id=name)) if not name.startswith("_"):
                options = {word.arg or "**": each(word.value)[0] for word in node.keywords}
                if len(options) < len(node.keywords):
                    raise FormulaError("an option is given twice", span)
                if name in FUNCTIONS and name not in self._rules:
                    return _checked(Call(name, each(*node.args), options, span))
                if options or not name.islower():
                    name_span = (span[0], span[0] + len(name))
                    raise FormulaError(f"unknown function '{name}'", name_span, function_hint(name))
                return Call(name, each(*node.args), {}, span, is_rule=True)
        raise FormulaError("this is not allowed in a formula", span, _HINTS.get(type(node), ""))


def _operator(operator: ast.AST, span: Span) -> str:
    if type(operator) not in _OPERATORS:
        raise FormulaError("this operator is not allowed", span, _HINTS.get(type(operator), ""))
    return _OPERATORS[type(operator)]


def function_hint(name: str) -> str:
    """What an author who wrote an unknown function may have meant."""
    aliases = {other: f.name for f in FUNCTIONS.values() for other in (*f.mistaken_for, f.name)}
    if meant := closest(name, aliases, cutoff=_NEAR):
        record = FUNCTIONS[aliases[meant]]
        return f"did you mean '{record.name if '(' in record.usage else record.usage}'?"
    called = sorted((f.name for f in FUNCTIONS.values() if "(" in f.usage), key=str.lower)
    return "the functions are " + ", ".join(called)


def _checked(call: Call) -> Call:
    signature = FUNCTIONS[call.function].signature
    if not signature.accepts(len(call.args)):
        usage = FUNCTIONS[call.function].usage
        raise FormulaError("wrong number of arguments", call.span, f"write {usage}")
    for option, value in call.options.items():
        if option not in signature.options:
            hint = suggest(option, signature.options)
            raise FormulaError(f"{call.function} has no option '{option}'", value.span, hint)
    if signature.form:
        signature.form(call)
    return call
