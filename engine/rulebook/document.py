"""A YAML file as plain data that remembers where everything stood. Every scalar stays text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import field, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

from ..columns import (
    Place,
    RulesError,
    cached_property,
    lazy_pattern,
    light_dataclass,
    limits,
    quoted,
    suggest,
)
from ..formula import Span
from .precompiled import Packed
from .specs import Spec
from .validators import core, validator_of

Route = tuple[str | int, ...]
Model = TypeVar("Model", bound=Spec)
_NULLS = ("", "~", "null")
_BLOCK_START = lazy_pattern(r"[>|][-+\d]*\s*(#.*)?$")


class Fault(RulesError):
    """An error that still knows its place, so that it can be moved to its cause."""

    place: Place
    message: str


class Passage(Place):
    def error(self, message: str, hint: str = "") -> Fault:
        fault = Fault(self.describe(message, hint))
        fault.place, fault.message = self, message
        return fault


class _Positions(NamedTuple):
    keys: dict[Route, tuple[int, int]]
    """Line and column."""
    values: dict[Route, tuple[int, int, int]]
    """Line, column and width."""


@light_dataclass(eq=False)
class Document:
    name: str
    text: str
    path: Path
    data: Any = None
    _found: Packed[_Positions] = field(default_factory=lambda: Packed(_Positions({}, {})))

    @classmethod
    def read(cls, path: Path, name: str) -> Document:
        try:
            if not path.is_file():
                raise RulesError(f"{name}: no such file")
            with path.open("rb") as file:
                content = file.read(limits.YAML_BYTES + 1)
        except OSError as error:
            raise RulesError(f"{name}: cannot be read: {error.strerror}") from None
        if len(content) > limits.YAML_BYTES:
            raise RulesError(f"{name}: larger than the limit of {limits.YAML_BYTES:,} bytes")
        try:
            is_wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
            text = content.decode("utf-16" if is_wide else "utf-8-sig").replace("\r\n", "\n")
        except UnicodeDecodeError as error:
            line = content.count(b"\n", 0, error.start) + 1
            raise RulesError(f"{name}:{line}: not UTF-8 text; save the file as UTF-8") from None
        document = cls(name, text, path)
        document._parse()
        return document

    @cached_property
    def sha256(self) -> str:
        """Of the text in UTF-8, with plain line endings, so that a checkout on Windows agrees."""
        import hashlib

        return hashlib.sha256(self.text.encode()).hexdigest()

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def __getstate__(self) -> dict[str, Any]:
        return vars(replace(self, data=None))

    @property
    def _positions(self) -> _Positions:
        return self._found.content

    def _parse(self) -> None:
        from ruamel.yaml import YAML, events
        from ruamel.yaml.error import MarkedYAMLError, YAMLError

        try:
            stream = iter(YAML(typ="safe").parse(self.text))
            for event in stream:
                if isinstance(event, events.NodeEvent):
                    if self._positions.values:
                        raise self._at_event(event).error("a file holds one YAML document")
                    self.data = self._build(event, stream, ())
        except MarkedYAMLError as error:
            mark = error.problem_mark
            place = self._at(mark.line, mark.column) if mark else Passage(self.name, 1)
            hint = "text that holds ': ' needs quotes" if "mapping values" in str(error) else ""
            raise place.error(f"not valid YAML: {error.problem}", hint) from None
        except (YAMLError, ValueError, AssertionError) as error:
            raise RulesError(f"{self.name}: not valid YAML: {str(error).splitlines()[0]}") from None

    def _build(self, event: Any, stream: Iterator[Any], route: Route) -> Any:
        kind = type(event).__name__
        if kind == "AliasEvent" or event.anchor or event.tag:
            raise self._at_event(event).error("YAML anchors, aliases and tags are not allowed")
        if len(route) > limits.YAML_DEPTH:
            raise self._at_event(event).error(f"nested more than {limits.YAML_DEPTH} deep")
        start, end = event.start_mark, event.end_mark
        width = end.column - start.column if end.line == start.line else limits.YAML_BYTES
        self._positions.values[route] = (start.line, start.column, width)
        if kind == "ScalarEvent":
            return None if not event.style and event.value in _NULLS else event.value
        if kind == "SequenceStartEvent":
            members: list[Any] = []
            while type(member := next(stream)).__name__ != "SequenceEndEvent":
                members.append(self._build(member, stream, (*route, len(members))))
            return members
        entries: dict[str, Any] = {}
        while type(key := next(stream)).__name__ != "MappingEndEvent":
            if type(key).__name__ != "ScalarEvent":
                raise self._at_event(key).error("a key is plain text", "put the value in quotes")
            if key.value in entries:
                first = self.key((*route, key.value)).line
                place = self._at_event(key, len(key.value))
                raise place.error(f"duplicate key {quoted(key.value)}", f"first on line {first}")
            self._positions.keys[(*route, key.value)] = (key.start_mark.line, key.start_mark.column)
            entries[key.value] = self._build(next(stream), stream, (*route, key.value))
            if event.flow_style and entries[key.value] is None and ")" in key.value:
                raise self._at_event(key, len(key.value)).error(
                    "inside { }, YAML splits a formula at each comma", "put the formula in quotes"
                )
        return entries

    def _at(self, line: int, column: int, width: int = 1) -> Passage:
        text = self.lines[line] if line < len(self.lines) else ""
        return Passage(self.name, line + 1, column + 1, width, text)

    def _at_event(self, event: Any, width: int = 1) -> Passage:
        return self._at(event.start_mark.line, event.start_mark.column, width)

    def key(self, route: Route) -> Passage:
        if route in self._positions.keys:
            return self._at(*self._positions.keys[route], len(str(route[-1])))
        return self.value(route)

    def value(self, route: Route) -> Passage:
        if route in self._positions.values:
            return self._at(*self._positions.values[route])
        return self.key(route[:-1]) if route else self._at(0, 0)

    def within(self, route: Route, text: str, span: Span) -> Passage:
        """A span of a scalar's text, however YAML folded that text over lines."""
        line, column, _ = self._positions.values.get(route, (0, 0, 0))
        if _BLOCK_START.match(self.lines[line], column):
            line, column = line + 1, 0
        elif self.lines[line][column : column + 1] in ("'", '"'):
            column += 1
        to_skip = len("".join(text[: span[0]].split()))
        for number in range(line, len(self.lines)):
            first = column if number == line else 0
            for match in re.compile(r"\S").finditer(self.lines[number], first):
                if to_skip == 0:
                    return self._at(number, match.start(), span[1] - span[0])
                to_skip -= 1
        return self.value(route)

    def validate(self, model: type[Model]) -> Model:
        validator = validator_of(cast(Any, model))
        try:
            valid: Model = validator.validate_python(self.data if self.data is not None else {})
        except core().ValidationError as error:
            problems = dict.fromkeys(self._describe(model, item) for item in error.errors()[:20])
            raise RulesError("\n".join(problems)) from None
        return valid

    def _describe(self, model: type[Spec], problem: Any) -> str:
        route = tuple(problem["loc"])
        if problem["type"] == "extra_forbidden":
            hint = suggest(str(route[-1]), _keys_at(model, route[:-1]))
            return self.key(route).describe(f"unknown key {quoted(route[-1])}", hint)
        if problem["type"] == "missing":
            return self.key(route[:-1]).describe(f"'{route[-1]}' is missing")
        message = (
            problem["msg"].removeprefix("Value error, ").replace("Input should be", "expected")
        )
        message = re.sub(r"valid dictionary.*", "mapping of keys to values", message)
        message = message.replace("a valid string", "text")
        if route[-1:] == ("[key]",):
            return self.key(route[:-1]).describe(message)
        return self.value(route).describe(message)


def _keys_at(model: type[Spec], route: Route) -> list[str]:
    """The keys a model allows at a route, read from its JSON Schema."""
    from .spec_schemas import json_schema

    root = json_schema(model)

    def resolved(schema: dict[str, Any]) -> dict[str, Any]:
        schema = schema.get("anyOf", [schema])[0]
        return dict(root["$defs"][schema["$ref"].split("/")[-1]]) if "$ref" in schema else schema

    schema = root
    for step in route:
        patterned = next(iter(schema.get("patternProperties", {}).values()), None)
        inner = schema.get("properties", {}).get(step) or schema.get("items") or patterned
        schema = resolved(inner or schema.get("additionalProperties") or {})
    return list(schema.get("properties", {}))


@light_dataclass(frozen=True, eq=False)
class Spot:
    """One entry of a document."""

    document: Document
    route: Route = ()

    def __truediv__(self, step: str | int) -> Spot:
        return Spot(self.document, (*self.route, step))

    @property
    def key(self) -> Passage:
        return self.document.key(self.route)

    @property
    def value(self) -> Passage:
        return self.document.value(self.route)

    def within(self, text: str, span: Span) -> Passage:
        return self.document.within(self.route, text, span)
