"""From a command's options to the run that they describe."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from .options import Decorator, reading_options, run_options
from .process import tune_libraries

if TYPE_CHECKING:
    from ..api import Result
    from ..inputs import ReadOptions


def read_options(options: dict[str, Any]) -> ReadOptions:
    from ..inputs import ReadOptions

    names = ReadOptions.__dataclass_fields__.keys() & options.keys()
    return ReadOptions(**{name: options[name] for name in names})


@contextmanager
def working(options: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """The keyword arguments that `evaluate` and `diff` share."""
    from ..reporting.terminal import progress_bar

    tune_libraries()
    with ExitStack() as stack:
        executor = None
        if options["scheduler"]:
            import logging

            from ..evaluation import connect

            # Dask logs a traceback for each loss that we report in a line.
            logging.disable()
            stack.callback(logging.disable, logging.NOTSET)
            executor = stack.enter_context(connect(options["scheduler"]))
        yield {
            "parameters": options["settings"],
            "rulebooks": options["rulebooks"],
            "reading": read_options(options),
            "executor": executor,
            "progress": stack.enter_context(progress_bar()),
        }


@contextmanager
def running(options: dict[str, Any], checks: bool = True) -> Iterator[Result]:
    """Compute inside the block and print after it, once the progress bar has gone."""
    from ..api import evaluate
    from ..reporting.terminal import print_remarks

    _check_source(options)
    with working(options) as shared:
        if options["saved_run"]:
            result = _opened(options["saved_run"], shared)
        else:
            result = evaluate(options["inputs"], options["rulebook"], options["on"], **shared)
            _point_out_saved_runs(result, options["inputs"])
        yield result
        if checks:
            warnings = result.warnings
        else:
            warnings = [remark.text for remark in result.remarks if remark.level == "warning"]
    print_remarks(result, warnings)


def _point_out_saved_runs(result: Result, inputs: tuple[str, ...]) -> None:
    for folder in inputs:
        if os.path.isfile(Path(folder, "manifest.json")):
            result.dataset.log.warn(
                f"{folder} is a saved run, whose results were taken as inputs;"
                f" to recompute them, use --run {folder}"
            )


def _check_source(options: dict[str, Any]) -> None:
    """A run is made from inputs and options, or is a saved one, which has both."""
    if not options["saved_run"]:
        if not options["inputs"]:
            raise click.UsageError("Missing argument 'INPUT...', or --run DIR.")
        return
    context = click.get_current_context()
    fixed = _names(run_options) - {"saved_run", "scheduler"}
    if "against" in context.params:
        # The statement is no part of the run, and may need to be read in a way of its own.
        fixed -= _names(reading_options) - {"rulebooks"}
    for parameter in context.command.params:
        name = str(parameter.name)
        is_typed = context.get_parameter_source(name) == ParameterSource.COMMANDLINE
        if name in fixed and is_typed and context.params[name]:
            typed = "INPUT" if name == "inputs" else parameter.opts[0]
            raise click.UsageError(
                f"a saved run has its own inputs and settings; leave out {typed}"
            )


def _names(options: Decorator) -> set[str | None]:
    return {parameter.name for parameter in options(click.Command("bare")).params}


def _opened(folder: Path, shared: dict[str, Any]) -> Result:
    from ..api import Result
    from ..evaluation import Workers
    from ..reporting.terminal import tell
    from ..results.saved import open_run

    workers = Workers(shared["progress"], shared["executor"])
    result = open_run(folder, Result, workers, partial(tell, "note"))
    # Its own inputs have been read by now, so these reach only a statement.
    typed = {name: value for name, value in vars(shared["reading"]).items() if value}
    result.dataset.options = replace(result.dataset.options, **typed)
    return result
