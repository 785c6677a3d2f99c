"""What a recognised sheet lacks or holds twice, and how to put it right."""

from __future__ import annotations

from collections.abc import Sequence

from ...columns import closest, listed, one_line, quoted
from ..vocabulary.words import squash
from .feeds import Feed
from .headings import Heading
from .schema import unmet_needs


def column_option(name: str, heading: str) -> str:
    """As it is typed in any shell."""
    text = one_line(heading)
    return f"--column {name}=" + (text if text.replace("_", "").isalnum() else f'"{text}"')


def missing_column(
    place: str, table: str, choices: Sequence[str], unused: Sequence[str], guess: str = ""
) -> str:
    message = f"{place}: {table} needs the column '{choices[0]}'"
    if choices[1:]:
        message += f" (or {listed(choices[1:])})"
    if near := closest(choices[0], unused) or guess:
        return f"{message}; if {quoted(near)} is it, add {column_option(choices[0], near)}"
    if unused:
        return (
            f"{message}; name one of {listed(map(quoted, unused))} with --column {choices[0]}=NAME"
        )
    return message


def complaints(
    place: str, feed: Feed, unused: Sequence[Heading], values: Sequence[str]
) -> list[str]:
    """`values` are the headings that say no more than that they hold values."""
    table = feed.table
    problems = [
        f"{place}: the columns {quoted(a.text)} and {quoted(b.text)} are the same thing; remove one"
        for a, b in feed.doubles
    ]
    # A missing first key may mean that there is only one; the other files will tell.
    present = [*feed.columns, *feed.keys, *table.entity_keys[:1], *table.spec.default_keys]
    lacking = [[key] for key in table.keys if key not in present]
    if lacking or not feed.values:
        lacking += unmet_needs(table, feed.columns, local=True)
    texts = [heading.text for heading in unused]
    guess = next((text for text in texts if squash(text) in values), "")
    if not lacking and not feed.values and texts:
        numbers = [c.name for c in table if c.role == "input" and c.kind == "number"]
        if own := [name for name in numbers if name == table.name.removesuffix("s")]:
            lacking = [own]
        else:
            problems.append(
                f"{place}: none of {listed(map(quoted, texts))} is a column of {table.name}; "
                "map headings with --column NAME=HEADING"
            )
    return problems + [missing_column(place, table.name, names, texts, guess) for names in lacking]
