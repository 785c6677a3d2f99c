"""The options that say how files are read."""

from __future__ import annotations

from typing import Any

import click

from .arguments import combined, named_values, own_rulebooks

reading_options = combined(
    own_rulebooks,
    click.option("--profile", metavar="FILE", help="How your site's files are read."),
    click.option("--hold", metavar="LENGTH", help="A logged value stands for at most this long."),
    click.option("--timezone", metavar="ZONE", help="The zone of times that name none [Eastern]."),
    click.option(
        "--column",
        "columns",
        metavar="NAME=HEADING",
        multiple=True,
        callback=named_values,
        help="Read one of your headings as one of our columns.",
    ),
    click.option("--date-order", type=click.Choice(["mdy", "dmy"]), help="How to read 03/04/2025."),
    click.option("--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark."),
    click.option("--encoding", metavar="NAME", help="The encoding of text files."),
)


def read_options(options: dict[str, Any]) -> Any:
    from ..inputs import ReadOptions

    names = ReadOptions.__dataclass_fields__.keys() & options.keys()
    return ReadOptions(**{name: options[name] for name in names})
