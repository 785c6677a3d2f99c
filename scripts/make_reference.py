"""Writes the JSON Schemas, and the reference pages drawn from the rulebooks and the code."""

from pathlib import Path

from pjm_rules.engine.columns import limits
from pjm_rules.engine.formula import Family
from pjm_rules.engine.operators import LANGUAGE
from pjm_rules.engine.reporting.terminal.rulebook_text import timeline_grid
from pjm_rules.engine.rulebook import models
from pjm_rules.engine.rulebook.library import Library
from pjm_rules.engine.rulebook.scaffold import schemas

ROOT = Path(__file__).resolve().parents[1]
NOTICE = "<!-- Written by `make generate`. -->\n"
LIBRARY = Library()
BOOKS = list(LIBRARY.rulebooks.values())


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    cells = ([" ".join(str(cell).split()).replace("|", "\\|") for cell in line] for line in lines)
    return "".join(f"| {' | '.join(line)} |\n" for line in cells)


def timeline():
    grid = timeline_grid(LIBRARY)
    parts = [
        "# The timeline\n",
        "Each operating day, from midnight Eastern, is settled under the rulebook in force on it.\n"
        "A rulebook that is named outside its dates is a what-if, and its dated values take the\n"
        "nearest date.\n",
        table(grid.headings, grid.rows),
        "## Sources\n",
        table(["Cited as", "Document"], BOOKS[-1].sources.items()),
    ]
    for book in BOOKS:
        own = {amendment.document for amendment in book.own_amendments}
        named = [
            (getattr(d, "label", d.name), d) for d in (*book.parameters.values(), *book.columns)
        ]
        fixed = {
            definition.spec.reading: (f"`{name}`", definition.spec.reading, definition.spec.cite)
            for name, definition in named
            if definition.spec.reading and definition.at("reading").document in own
        }
        open_choices = [
            (f"`{name}={choice}`" + " (ours)" * (place == 0), meaning, reading.spec.cite)
            for name, reading in book.readings.items()
            if reading.amendment.document in own
            for place, (choice, meaning) in enumerate(reading.spec.choices.items())
        ]
        parts += [f"## {book.id}\n"]
        if book.parent:
            parts += ["".join(f"- **{a.topic}**: {a.spec.title}.\n" for a in book.own_amendments)]
        gaps = [
            *book.header.known_gaps(),
            *(f"{text.strip()}." for text in book.header.warnings.values()),
        ]
        parts += ["Known gaps:\n", "".join(f"- {gap}\n" for gap in gaps)]
        if open_choices:
            parts += [table(["Reading to choose with `--set`", "Meaning", "Source"], open_choices)]
        if fixed:
            parts += [table(["Rule", "Our reading", "Source"], fixed.values())]
    return parts


def tables():
    parts = [
        "# Tables and columns\n",
        "The inputs and the results of every rulebook. Any rule may be supplied as a column too;\n"
        "`rules show ID TABLE` lists them all with their formulas.\n",
    ]
    for name, definition in {n: t for book in BOOKS for n, t in book.tables.items()}.items():
        columns = {c.name: c for book in BOOKS for c in book.tables.get(name, ())}
        needed = {choice for choices in definition.spec.needs for choice in choices}
        rows = [
            (
                f"`{column.name}`",
                "input" if column.role == "input" else "computed or supplied",
                ", ".join(column.spec.choices) or column.unit,
                column.title
                + f"; {column.spec.default} if blank" * (column.spec.default is not None),
            )
            for column in columns.values()
            if column.role == "input"
            or column.spec.show != "on_request"
            or column.spec.range
            or column.name in needed
            or is_echo(column)
        ]
        keys = ", ".join(f"`{key}`" for key in definition.keys) or "none"
        parts += [
            f"## {name}\n",
            f"{definition.spec.title}. Keys: {keys}.\n",
            table(["Column", "Role", "Unit", "Meaning"], rows),
        ]
    return parts


def is_echo(column):
    """A rule that passes on another table's value, and so is often supplied in its place."""
    return (
        bool(column.formula)
        and f".{column.name}" in column.formula.text
        and column.table != "samples"
    )


def language():
    parts = [
        "# Functions, keys and limits\n",
        "[The rulebook language](language.md) explains how they fit together.\n",
    ]
    for family in Family:
        rows = [
            (f"`{function.usage}`", function.meaning, ", ".join(function.signature.options))
            for function in LANGUAGE.values()
            if function.family is family
        ]
        parts += [f"## {family.value}\n", table(["Function", "Gives", "Options"], rows)]
    specs = {
        "rulebook.yaml": models.HeaderSpec,
        "a topic file": models.AmendmentSpec,
        "a table": models.TableSpec,
        "an input, rule or check": models.ColumnSpec,
        "a parameter": models.ParameterSpec,
        "a calendar entry": models.CalendarEntry,
        "a reading": models.ReadingSpec,
        "a chart": models.ChartSpec,
        "an example": models.ExampleSpec,
    }
    for title, spec in specs.items():
        rows = [(f"`{f.alias or name}`", f.description) for name, f in spec.fields.items()]
        parts += [f"## Keys of {title}\n", table(["Key", "Meaning"], rows)]
    stated = {
        "Characters in a formula": limits.FORMULA_CHARACTERS,
        "Nesting of a formula": limits.FORMULA_DEPTH,
        "Exponent": limits.EXPONENT,
        "Rules that stand one on another": limits.RULE_CHAIN,
        "Values that a search tries": limits.CANDIDATES,
        "Rows in a window": limits.WINDOW_ROWS,
        "Groups in a table": limits.GROUPS,
        "Pairs of rows that one aggregate matches": limits.ROW_PAIRS,
        "Rows that one aggregate scans": limits.ROWS_SCANNED,
        "Rows times passes, for a rule that reads itself out of time order": limits.RECURRENCE_WORK,
        "Cells in a sheet": limits.SHEET_CELLS,
        "Bytes in a YAML file": limits.YAML_BYTES,
        "Nesting of YAML": limits.YAML_DEPTH,
        "Bytes of a decompressed file": limits.DECOMPRESSED_BYTES,
        f"Times its size that a file may expand to, past {limits.SMALL_FILE_BYTES:,} bytes": (
            limits.COMPRESSION_RATIO
        ),
        "Bytes in a workbook or a JSON file": limits.WHOLE_FILE_BYTES,
        "Bytes in a row of text": limits.LINE_BYTES,
        f"Rows implied by a span of time, beyond {limits.IMPLIED_ROWS_EACH} for each row given": (
            limits.IMPLIED_ROWS
        ),
    }
    return [
        *parts,
        "## Limits\n",
        table(["What", "At most"], [(k, f"{v:,}") for k, v in stated.items()]),
    ]


def pages():
    made = {"timeline": timeline(), "tables": tables(), "reference": language()}
    return {
        ROOT / "docs" / f"{name}.md": "\n".join([NOTICE, *parts]) for name, parts in made.items()
    }


if __name__ == "__main__":
    files = pages() | {ROOT / "rulebooks" / name: text for name, text in schemas().items()}
    for path, text in files.items():
        path.write_text(text, "utf-8")
