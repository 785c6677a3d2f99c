"""A profile to start from: the options given, and a line to fill in for each unknown heading."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from ..columns import RulesError
from ..rulebook import Rulebook
from .formats.archives import Unpacker
from .formats.files import file_errors, find_files
from .log import Log
from .options import ReadOptions
from .recognition.recognise import Recogniser, unread_headings
from .recognition.schema import Schema
from .rows.day_columns import find_day_grid
from .sources import Inputs, sources_of
from .vocabulary.profiles import Profiles

_MOST_HEADINGS = 200
_INTRODUCTION = """\
# How this site's files are read. As profile.yaml in their folder, it applies by itself.
# A line that starts with # has no effect until you remove the #.
"""
_OPTIONS = {
    "timezone": "America/Chicago",
    "hold": "15 min",
    "date_order": "dmy",
    "decimal": "comma",
    "encoding": "cp1252",
}
_EXAMPLES = """
# units:        # by column or heading, where a file gives none or a wrong one
#   COLUMN: UNIT
# statuses: [Not Polled]        # more texts that mean a value was not had
# quality: {good: [Live], bad: [Frozen]}
# ignored: [Operator]
# settings: {scope: own}
"""


def starting_profile(inputs: Inputs, rulebooks: Sequence[Rulebook], options: ReadOptions) -> str:
    lines = [_INTRODUCTION]
    for name, example in _OPTIONS.items():
        given = getattr(options, name)
        lines.append(f"{name}: {json.dumps(given)}" if given else f"# {name}: {example}")
    if options.columns:
        lines.append("\ncolumns:")
        lines += [f"  {name}: {json.dumps(text)}" for name, text in options.columns.items()]
    if unknown := list(dict.fromkeys(_unknown(inputs, Schema(rulebooks), options))):
        lines.append("\n# Not read. Name the column of those that are needed.\ntags:")
        lines += [f"  # {json.dumps(text)}: COLUMN" for text in unknown[:_MOST_HEADINGS]]
    return "\n".join([*lines, _EXAMPLES])


def _unknown(inputs: Inputs, schema: Schema, options: ReadOptions) -> Iterator[str]:
    """Files that cannot be read are passed over, since reading them will say why."""
    vocabulary = Profiles(options, schema.names).vocabulary()
    recogniser, log = Recogniser(schema, vocabulary), Log()
    for source in sources_of(inputs, schema):
        for file in find_files(Path(source.content), log):
            with suppress(RulesError), file_errors(str(file.path)):
                for sheet in Unpacker(vocabulary, log).sheets(file.path):
                    if not find_day_grid(sheet):
                        yield from unread_headings(sheet, recogniser, source.target)
