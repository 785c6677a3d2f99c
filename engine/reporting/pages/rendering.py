"""Reports and diffs as pages, from templates that a user can override."""

from __future__ import annotations

import marshal
import re
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from ...columns import RulesError, one_line
from ...explanation import Step
from ...results import Run, number
from ...results.writing import Writer, text_writer
from ...rulebook import PACKAGE, Rulebook, compiled
from .. import overview
from ..explanation_words import caveat_lines, marked, provenance
from . import charts
from .drawing import Picture, begin_drawing
from .report import Report
from .typesetting import latex, typeset

TEMPLATES = PACKAGE / "templates"
_MARKDOWN_MARKS = re.compile(r"[\\`*\[\]|$#~]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])")
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})


def _as_html(value: Any) -> Any:
    return one_line(value.strip()) if type(value) is str else value


def _as_markdown(value: Any) -> Any:
    if type(value) is not str:
        return value
    return _MARKDOWN_MARKS.sub(r"\\\g<0>", one_line(value.strip())).translate(_ENTITIES)


def _is_titled(step: Step) -> bool:
    """A part of a formula, such as a sum across rows, has only its own text for a title."""
    return step.title not in ("", step.label)


def _sources(cite: str, rulebook: Rulebook) -> list[str]:
    """Each citation, with the full title of the source that it names."""
    spelt = []
    for part in filter(None, map(str.strip, cite.split(";"))):
        short = max(filter(part.startswith, rulebook.sources), key=len, default=None)
        spelt.append(f"{part}: {rulebook.sources[short]}" if short else part)
    return spelt


def _written(value: Any) -> str:
    """A value of a worked example, much as its file has it."""
    if isinstance(value, dict):
        return ", ".join(f"{key}: {_written(one)}" for key, one in value.items())
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    return "empty" if value is None else str(value)


class _Precompiled(jinja2.Environment):
    """Our own templates are compiled once, as the installed rulebooks are."""

    def compile(self, source: Any, *arguments: Any, **options: Any) -> Any:
        made = partial(super().compile, source, *arguments, **options)
        stamp = zlib.crc32(repr((source, arguments, self.autoescape, jinja2.__version__)).encode())
        return marshal.loads(compiled(f"template-{stamp:x}", lambda: marshal.dumps(made())))


def environment(is_html: bool, folder: Path | None = None) -> jinja2.Environment:
    """Our templates, and before them any in `folder`. Only those need the sandbox."""
    made = (SandboxedEnvironment if folder else _Precompiled)(
        loader=jinja2.FileSystemLoader([*filter(None, [folder]), TEMPLATES]),
        autoescape=is_html,
        finalize=_as_html if is_html else _as_markdown,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    made.globals["overview"] = overview
    made.tests["titled"] = _is_titled
    made.filters |= {
        "typeset": typeset,
        "latex": latex,
        "provenance": provenance,
        "marked": marked,
        "caveat_lines": caveat_lines,
        "number": number,
        "sources": _sources,
        "written": _written,
    }
    return made


def render(name: str, folder: Path | None, **context: Any) -> str:
    try:
        return environment(".html" in name, folder).get_template(name).render(**context)
    except jinja2.TemplateSyntaxError as error:
        raise RulesError(f"{error.filename}:{error.lineno}: {error.message}") from None
    except (jinja2.TemplateError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
        if folder is None:
            raise
        raise RulesError(f"{folder}: a template failed: {error}") from None


def report_writer(result: Run, form: str, templates: Path | None = None) -> Writer:
    if form == "xlsx":
        from ..workbook.writer import write_workbook

        return partial(write_workbook, result)
    name = "report.md.j2" if form == "md" else "report.html.j2"

    def begin() -> Callable[[], list[Picture]]:
        return begin_drawing(charts.sketches(result))

    # Markdown has no pictures, unless a user's template asks for them.
    pictures = (lambda: begin()()) if form == "md" else begin()
    page = render(name, templates, report=Report(result), pictures=pictures)
    return (lambda file: file.write(to_pdf(page))) if form == "pdf" else text_writer(page)


def to_pdf(html: str) -> bytes:
    try:
        import weasyprint
    except (ImportError, OSError) as error:
        raise RulesError(
            f"PDF needs WeasyPrint and Pango ({error}).\n"
            '  Install WeasyPrint with pip install ".[pdf]" in the checkout.\n'
            "  Pango is a system library, which pip does not install:\n"
            "    Debian, Ubuntu: apt install libpango-1.0-0 libpangoft2-1.0-0\n"
            "    macOS: brew install pango\n"
            "    Windows, in MSYS2: pacman -S mingw-w64-x86_64-pango\n"
            "  Or write an .html report, and print it to PDF from a browser."
        ) from None
    return bytes(weasyprint.HTML(string=html).write_pdf())
