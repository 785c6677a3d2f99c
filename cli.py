"""The `rules` command. Each command imports what it needs, so that `--help` is quick."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import click

from . import __version__
from .engine.errors import counted
from .options import (
    PATH,
    TABLE_FORMATS,
    emit,
    emit_json,
    format_option,
    inputs_argument,
    own_rulebooks,
    read_options,
    reading_options,
    rulebook_ids,
    run_options,
    running,
    templates_option,
    work_options,
    working,
)
from .process import FOUND_SOMETHING, Commands, exit_status, run_and_exit


@click.group(
    cls=Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="pjm-rules")
def rules() -> None:
    """Settle, compare and audit PJM Regulation under the rules of each day.

    An INPUT is a folder, a file, TABLE=FILE or TABLE.COLUMN=FILE. The exit status is 0 when done,
    1 when a check, test, verification or reconciliation found something, and 2 for bad input.

    \b
    Example:
      rules init samples && rules eval samples
    """


@rules.command("eval")
@run_options
@click.option("--table", metavar="NAME", help="Print or save this table alone.")
@click.option(
    "--select", metavar="A,B", help="With --table: just these columns, or any other of its rules."
)
@format_option(*TABLE_FORMATS)
@click.option("--out", metavar="DIR", type=PATH, help="Save the result tables and a manifest.")
def eval_command(
    table: str | None, select: str | None, form: str | None, out: Path | None, **options: Any
) -> None:
    """Compute everything that the inputs allow.

    \b
    Examples:
      rules eval samples
      rules eval samples --table intervals --format csv
      rules eval samples --rulebook 2025-phase1 --set forfeit_score=0.3 --out run
    """
    from .engine.evaluation.totals import Totals
    from .engine.reporting import console, run_text

    if not table and (select or (form not in (None, "table", "json") and not out)):
        raise click.UsageError(
            "--select and this --format need --table" + " or --out" * (not select)
        )
    if select and out:
        raise click.UsageError("a saved run holds whole tables; leave out --select")
    with running(options) as result:
        columns = [name.strip() for name in select.split(",")] if select else None
        tables = [
            result.table(name, columns) for name in ([table] if table else result if out else [])
        ]
        totals = None if tables else Totals(result)
    if table and not tables[0].size and table != "findings":
        console.tell("warning", f"these inputs give {table} no rows")
    if out:
        from .engine.reporting.manifest import save_run

        save_run(result, out, "csv" if form in (None, "table") else str(form), tables)
        console.say(f"Saved {', '.join(table.name for table in tables)} and the manifest in {out}")
    elif totals is None:
        emit(tables[0], form)
    elif form == "json":
        emit_json(run_text.summary_record(result, totals))
    else:
        run_text.print_summary(result, totals)


@rules.command("diff")
@click.argument("before", metavar="A", shell_complete=rulebook_ids)
@click.argument("after", metavar="B", shell_complete=rulebook_ids)
@inputs_argument(required=False)
@work_options
@click.option(
    "--table",
    metavar="NAME",
    help=(
        "One of changes, totals, steps, waterfall, by_resource, by_day, moved_most, one_sided,"
        " flips."
    ),
)
@format_option(*TABLE_FORMATS, "html")
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=PATH,
    help="Write a file; its extension picks the format.",
)
@templates_option
def diff_command(
    before: str,
    after: str,
    table: str | None,
    form: str | None,
    output: Path | None,
    templates: Path | None,
    **options: Any,
) -> None:
    """Show what changed from A to B and, with inputs, what each amendment costs.

    A and B are ids, dates or folders. --set applies to B.

    \b
    Examples:
      rules diff 2018-five-minute 2025-phase1
      rules diff 2018-five-minute 2025-phase1 samples -o diff.html
      rules diff 2025-phase1 2025-phase1 samples --set sampling=mean
    """
    from .engine.comparison.diff import diff
    from .engine.reporting import console, diff_text, files, formats

    form = form or (output.suffix.lower().lstrip(".") if output else "table")
    if output and form not in (*TABLE_FORMATS[1:], "html"):
        raise click.UsageError("--output ends in .html, .json, .csv, .parquet or .xlsx")
    with working(options) as shared:
        found = diff(before, after, options["inputs"] or None, **shared)
        warnings = dict.fromkeys(
            warning for result in found.results or () for warning in result.warnings
        )
    for warning in warnings:
        console.tell("warning", warning)
    if form == "html":
        from .engine.reporting.pages import diff_page

        write = files.text_writer(diff_page(found, templates))
    elif form == "json" and not table:
        write = files.text_writer(json.dumps(found.to_dict(), indent=1) + "\n")
    elif form == "table" and not table:
        return diff_text.print_diff(found)
    else:
        rows = found.result_table(table or ("waterfall" if found.results else "changes"))
        if not output:
            return emit(rows, form)

        def write(file: Any) -> None:
            formats.WRITERS[form](rows, file)

    if not output:
        write(sys.stdout.buffer)
        return None
    files.write_file(
        output, write, [file.path for r in found.results or () for file in r.dataset.files]
    )
    return console.say(f"Wrote {output}")


@rules.command("readings")
@run_options
@format_option(*TABLE_FORMATS)
def readings_command(form: str | None, **options: Any) -> None:
    """Rank the open questions by the money that their other answers move.

    \b
    Example:
      rules readings samples
    """
    from .engine.comparison.readings import rank_readings
    from .engine.reporting.run_text import print_readings

    with running(options) as result:
        ranking = rank_readings(result)
    print_readings(ranking) if form in (None, "table") else emit(ranking, form)


@rules.command("explain")
@click.argument("figure", metavar="TABLE.COLUMN")
@run_options
@click.option("--resource", metavar="NAME", help="The row's resource, or its other first key.")
@click.option("--at", metavar="TIME", help="A time in the row.")
@click.option("--depth", type=click.IntRange(1), default=1, help="How many rules deep to go [1].")
@format_option("table", "json")
def explain_command(
    figure: str, resource: str | None, at: str | None, depth: int, form: str | None, **options: Any
) -> None:
    """Show how one figure came about, down to file and line.

    \b
    Example:
      rules explain intervals.score samples --resource BATTERY-1 --at "2025-10-01 00:05" --depth 3
    """
    from .engine.evaluation.explain import explain
    from .engine.reporting import console, explanation_text

    with running(options, checks=False) as result:
        step, count = explain(result, figure, resource, at)
    if count > 1:
        console.tell(
            "note", f"this is the first of {count:,} rows; choose one with --resource and --at"
        )
    if form == "json":
        emit_json(explanation_text.explanation_record(step, depth, set()))
    else:
        explanation_text.print_explanation(step, depth)


@rules.command("report")
@run_options
@click.option(
    "-o",
    "--output",
    metavar="FILE",
    type=PATH,
    required=True,
    help="An .html, .md, .pdf or .xlsx file.",
)
@templates_option
def report_command(output: Path, templates: Path | None, **options: Any) -> None:
    """Write the audit report.

    \b
    Example:
      rules report samples -o report.html
    """
    from .engine.reporting import console, files, pages

    form = {"htm": "html", "markdown": "md"}.get(
        suffix := output.suffix.lower().lstrip("."), suffix
    )
    if form not in ("html", "md", "pdf", "xlsx"):
        raise click.UsageError("--output ends in .html, .md, .pdf or .xlsx")
    with running(options) as result:
        files.write_file(
            output,
            pages.report_writer(result, form, templates),
            [f.path for f in result.dataset.files],
        )
    console.say(f"Wrote {output}")


@rules.command("reconcile")
@run_options
@click.option(
    "--against",
    metavar="FILE",
    required=True,
    type=click.Path(),
    help="The statement, or TABLE=FILE.",
)
@click.option(
    "--tolerance",
    metavar="DOLLARS",
    type=click.FloatRange(0, 1e12),
    default=0.005,
    help="Pass over differences up to this [under a cent].",
)
@click.option(
    "--period",
    metavar="LENGTH",
    help="How long the statement's rows last, such as '1 h' or '1 month' [told by their spacing].",
)
@format_option(*TABLE_FORMATS)
def reconcile_command(
    against: str, tolerance: float, period: str | None, form: str | None, **options: Any
) -> None:
    """Compare our figures with a statement's.

    \b
    Example:
      rules reconcile samples --against statement.csv
    """
    from .engine.comparison.reconcile import reconcile
    from .engine.reporting.run_text import print_reconciliation

    with running(options) as result:
        found = reconcile(result, against, tolerance, period)
        differences = found.differences
        for warning in found.warnings:
            result.dataset.log.warn(warning)
    print_reconciliation(found) if form in (None, "table") else emit(differences, form)
    sys.exit(FOUND_SOMETHING if differences.size else 0)


@rules.command("verify")
@click.argument("folder", metavar="DIR", type=PATH)
def verify_command(folder: Path) -> None:
    """Recompute a saved run and confirm it, or name what differs.

    \b
    Example:
      rules eval samples --out run && rules verify run
    """
    from .engine.reporting.console import progress_bar, say
    from .engine.reporting.verify import verify

    with progress_bar() as progress:
        found = verify(folder, progress)
    manifest = found.manifest
    if found.differences:
        say("\n".join([f"{folder} does not verify:", *(f"  {line}" for line in found.differences)]))
        sys.exit(FOUND_SOMETHING)
    say(
        f"Verified: {counted(len(manifest.inputs), 'input')} and"
        f" {counted(len(manifest.rulebooks), 'rulebook file')} are unchanged, and they give the"
        f" same {counted(len(manifest.results), 'result table')}."
    )


@rules.command("inspect")
@inputs_argument()
@reading_options
@format_option("table", "json")
def inspect_command(form: str | None, **options: Any) -> None:
    """Show what was understood of each file, without computing anything.

    \b
    Example:
      rules inspect samples
    """
    from .engine.inputs.loading import load_inputs
    from .engine.reporting import overview, run_text
    from .engine.rulebook.library import Library

    rulebooks = list(Library(options["rulebooks"]).rulebooks.values())
    dataset = load_inputs(options["inputs"], rulebooks, read_options(options), incomplete="warn")
    records = overview.survey_records(dataset)
    emit_json(records) if form == "json" else run_text.print_survey(dataset, records)


@rules.command("list")
@own_rulebooks
@format_option("table", "json")
def list_command(rulebooks: tuple[Path, ...], form: str | None) -> None:
    """Show the timeline of rulebooks.

    \b
    Example:
      rules list --rulebooks my-rules
    """
    from .engine.reporting.rulebook_text import print_timeline, timeline_records
    from .engine.rulebook.library import Library

    library = Library(rulebooks)
    emit_json(timeline_records(library)) if form == "json" else print_timeline(library)


@rules.command("show")
@click.argument("rulebook", metavar="ID", shell_complete=rulebook_ids)
@click.argument("name", required=False)
@own_rulebooks
@format_option("table", "json")
def show_command(
    rulebook: str, name: str | None, rulebooks: tuple[Path, ...], form: str | None
) -> None:
    """Show a rulebook's consolidated text, or one table, rule or parameter of it.

    \b
    Example:
      rules show 2025-phase1 mileage_ratio
    """
    from .engine.reporting import rulebook_text as text
    from .engine.rulebook.library import Library

    book = Library(rulebooks).find(rulebook).checked()
    if form == "json":
        emit_json([text.definition_record(one, book) for one in text.definitions_named(book, name)])
    else:
        text.print_rulebook(book, name)


@rules.command("check")
@click.argument("rulebook", metavar="[ID]", required=False, shell_complete=rulebook_ids)
@own_rulebooks
def check_command(rulebook: str | None, rulebooks: tuple[Path, ...]) -> None:
    """Check a rulebook's names, units, citations, examples and dates; with no ID, all of them.

    \b
    Example:
      rules check my-rules
    """
    from .engine.reporting.review_text import print_checks

    sys.exit(0 if print_checks(rulebook, rulebooks) else FOUND_SOMETHING)


@rules.command("test")
@click.argument("rulebook", metavar="[ID]", required=False, shell_complete=rulebook_ids)
@own_rulebooks
def test_command(rulebook: str | None, rulebooks: tuple[Path, ...]) -> None:
    """Run a rulebook's worked examples, and say what they miss; with no ID, all of them.

    \b
    Example:
      rules test 2025-phase1
    """
    from .engine.reporting.review_text import print_tests

    sys.exit(0 if print_tests(rulebook, rulebooks) else FOUND_SOMETHING)


@rules.command("init")
@click.argument("folder", metavar="DIR", type=PATH)
@click.option(
    "--extends",
    metavar="ID",
    shell_complete=rulebook_ids,
    help="Write a rulebook that amends this one.",
)
@own_rulebooks
def init_command(folder: Path, extends: str | None, rulebooks: tuple[Path, ...]) -> None:
    """Write synthetic sample inputs, or a rulebook, to start from.

    \b
    Examples:
      rules init samples
      rules init my-rules --extends 2025-phase1
    """
    from .engine.reporting import console, files
    from .engine.rulebook import scaffold

    texts = scaffold.starting_point(folder, extends, rulebooks) if extends else scaffold.samples()
    files.write_folder(folder, {name: files.text_writer(text) for name, text in texts.items()})
    step = (
        f"Edit {folder / 'changes.yaml'}, then: rules check"
        if extends
        else "They are synthetic. Next: rules eval"
    )
    console.say(f"Wrote {counted(len(texts), 'file')} in {folder}. {step} {folder}")


@rules.command("completion")
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"]))
def completion_command(shell: str) -> None:
    """Print the script that completes commands, options and ids in a shell.

    \b
    Example:
      eval "$(rules completion bash)"
    """
    from click.shell_completion import shell_complete

    shell_complete(rules, {}, "rules", "_RULES_COMPLETE", f"{shell}_source")


def run(arguments: list[str] | None = None) -> int:
    return exit_status(rules, arguments)


def main() -> None:
    run_and_exit(rules)
