"""From what a user asks for to a result."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from datetime import date
from typing import Any

from ..inputs.loading import Progress, load_inputs, no_progress
from ..inputs.options import ReadOptions
from ..inputs.sources import Inputs
from ..rulebook.library import Folder, Library
from ..rulebook.rulebook import Rulebook
from .partitions import Workers
from .result import Result
from .terms import Choice

Named = Folder | date | Rulebook
"""A rulebook by its id, its folder, a day on which it is in force, or itself."""
Folders = Iterable[Folder] | Folder


def evaluate(
    inputs: Inputs,
    rulebook: Named | None = None,
    on: str | date | None = None,
    parameters: Mapping[str, Any] | None = None,
    *,
    rulebooks: Folders = (),
    reading: ReadOptions | None = None,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> Result:
    """Apply the rules to some inputs.

    `inputs` maps table names to DataFrames or paths, or lists files and folders. With neither
    `rulebook` nor `on`, each row gets the rulebook of its own operating day. `parameters` sets
    parameters and readings. `rulebooks` are folders of your own that join the timeline.
    """
    choice = Choice.of(Library(rulebooks), rulebook, on, parameters)
    dataset = load_inputs(inputs, choice.readers, reading or ReadOptions(), progress)
    return Result(dataset, choice, Workers(progress, executor))


def load_rulebook(name: Named, *, rulebooks: Folders = ()) -> Rulebook:
    """A consolidated, checked rulebook."""
    return Library(rulebooks).find(name).checked()
