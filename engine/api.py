"""From what a user asks for to a result."""

from __future__ import annotations

from collections.abc import Mapping
from concurrent.futures import Executor
from datetime import date
from typing import Any

from .evaluation import RulebookSelection, Workers
from .inputs import Inputs, Progress, ReadOptions, no_progress
from .results import Run
from .rulebook import Folders, Library, Named, Rulebook


class Result(Run):
    """The result tables of a run by name, as DataFrames."""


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
    selection = RulebookSelection.of(Library(rulebooks), rulebook, on, parameters)
    return Result.of(inputs, selection, reading or ReadOptions(), Workers(progress, executor))


def load_rulebook(name: Named, *, rulebooks: Folders = ()) -> Rulebook:
    """A consolidated, checked rulebook."""
    return Library(rulebooks).find(name).checked()
