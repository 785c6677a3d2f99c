"""Text to tree, through Python's parser and an allow-list. Nothing in the text is ever run."""

from __future__ import annotations

import ast
import re
import warnings
from fractions import Fraction
from functools import lru_cache

from ..columns import limits, suggest
from .functions import FUNCTIONS
from .tree import Call, Formula, FormulaError, Group, Literal, Name, Node, Span

_OPERATORS: dict[type[ast.AST], str] = {
    ast.Add: "Add",
    ast.Sub: "Sub",
    ast.Mult: "Mul",
    ast.Div: "Div",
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
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?(/0*[1-9]\d*)?", re.ASCII)
_TEXT_OR_COMMENT = re.compile(r"'[^']*'|\"[^\"]*\"|(#)")


def parse_number(text: str) -> Fraction:
    """The exact value of a decimal, a fraction such as 1/3, or a percentage."""
    digits = text.strip().removesuffix("%").strip()
    if len(digits) > limits.DIGITS or not _NUMBER.fullmatch(digits):
        raise ValueError("a number")
    numerator, _, denominator = digits.partition("/")
    return Fraction(numerator) / int(denominator or 1) / (100 if "%" in text else 1)


@lru_cache(maxsize=4096)
def parse(text: str) -> Formula:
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
    return Formula(text, _Converter(text).convert(expression, 0))


class _Converter:
    def __init__(self, text: str) -> None:
        self._text = text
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
                return _checked_power(Call(_operator(binary, span), each(left, right), span=span))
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
                return _checked_call(Call(name, each(*node.args), options, span))
        raise FormulaError("this is not allowed in a formula", span, _HINTS.get(type(node), ""))


def _operator(operator: ast.AST, span: Span) -> str:
    if type(operator) not in _OPERATORS:
        raise FormulaError("this operator is not allowed", span, _HINTS.get(type(operator), ""))
    return _OPERATORS[type(operator)]


def exponent_of(power: Call) -> int | None:
    node, sign = power.args[1], 1
    if isinstance(node, Call) and node.function == "Neg":
        node, sign = node.args[0], -1
    if isinstance(node, Literal) and isinstance(node.value, Fraction):
        return sign * int(node.value) if node.value.denominator == 1 else None
    return None


def _checked_power(call: Call) -> Call:
    if call.function == "Pow":
        exponent = exponent_of(call)
        if exponent is None or abs(exponent) > limits.EXPONENT:
            message = f"an exponent is a whole number of at most {limits.EXPONENT}"
            raise FormulaError(message, call.args[1].span, "a root is sqrt(x)")
    return call


def _checked_call(call: Call) -> Call:
    name_span = (call.span[0], call.span[0] + len(call.function))
    function = FUNCTIONS.get(call.function)
    if function is None:
        if not call.function.islower() or call.options:
            hint = suggest(call.function, FUNCTIONS)
            raise FormulaError(f"unknown function '{call.function}'", name_span, hint)
        return call
    wanted = len(function.takes)
    if len(call.args) < wanted or (len(call.args) > wanted and not function.variadic):
        raise FormulaError("wrong number of arguments", call.span, f"write {function.usage}")
    for option, value in call.options.items():
        if option not in function.options:
            hint = suggest(option, function.options)
            raise FormulaError(f"{call.function} has no option '{option}'", value.span, hint)
    if call.function == "Piecewise":
        for branch in call.args:
            if not isinstance(branch, Group) or len(branch.items) != 2:
                raise FormulaError("a branch is a pair", branch.span, "write (value, condition)")
    if call.function in ("Unknown", "NotApplicable") and not isinstance(call.args[0], Literal):
        raise FormulaError("the reason is text in quotes", call.args[0].span)
    return call
