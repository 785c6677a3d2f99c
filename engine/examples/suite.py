"""The worked examples of a rulebook, and the rules and branches that they miss."""

from __future__ import annotations

from collections.abc import Iterator

from ..formula import Call, branches, walk
from ..rulebook import Column, Ref, Rulebook, Spot
from .example_run import Example, ExampleRun, Outcome


def examples_of(rulebook: Rulebook) -> Iterator[Example]:
    for amendment in rulebook.amendments:
        for index, spec in enumerate(amendment.spec.examples):
            yield Example(spec, amendment, Spot(amendment.document) / "examples" / index)


def run_examples(rulebook: Rulebook) -> list[Outcome]:
    """Its own examples, and the inherited ones that none of its amendments touch."""
    homes = {book.id: book for book in rulebook.lineage}
    outcomes = []
    for example in examples_of(rulebook.checked()):
        home = homes[example.amendment.rulebook]
        if home is rulebook or _is_untouched(example, home.checked(), rulebook):
            outcomes.append(ExampleRun(example, rulebook, home).run())
    return outcomes


def unreached(rulebook: Rulebook, outcomes: list[Outcome]) -> list[tuple[Column, str]]:
    """Each rule that no example runs, and each `Piecewise` condition that none meets."""
    computed = {ref for outcome in outcomes for ref in outcome.computed}
    taken = {branch for outcome in outcomes for branch in outcome.branches}
    for ancestor in rulebook.lineage[:-1]:
        # An ancestor's examples speak for the formulas that still stand as it wrote them.
        same = {
            c.ref
            for c in rulebook.columns
            if _formula(ancestor, c.ref) == _formula(rulebook, c.ref)
        }
        for example in examples_of(ancestor):
            if example.amendment.rulebook == ancestor.id:
                outcome = ExampleRun(example, ancestor, ancestor).run()
                computed |= outcome.computed & same
                taken |= {branch for branch in outcome.branches if branch[0] in same}
    missed = []
    for column in rulebook.columns:
        if column.formula and column.ref not in computed:
            missed.append((column, ""))
        elif column.formula:
            calls = [n for n in walk(column.formula.root) if isinstance(n, Call)]
            for call in (call for call in calls if call.function == "Piecewise"):
                missed += [
                    (column, column.formula.source(condition))
                    for _, condition in branches(call)
                    if (column.ref, condition.span) not in taken
                ]
    # A rule written once for several tables needs to be reached in only one of them.
    places = [(str(column.formula_spot.key), condition) for column, condition in missed]
    uses = [str(column.formula_spot.key) for column in rulebook.columns if column.formula]
    return [
        gap
        for gap, (place, condition) in zip(missed, places, strict=True)
        if places.count((place, condition)) + places.count((place, "")) * bool(condition)
        >= uses.count(place)
    ]


def missing_examples(rulebook: Rulebook) -> list[str]:
    return [
        column.place.describe(f"no example reaches {column.label}", "add one under 'examples'")
        for column, condition in unreached(rulebook, run_examples(rulebook))
        if not condition
    ]


def _formula(rulebook: Rulebook, ref: Ref) -> str | None:
    table = rulebook.tables.get(ref[0])
    return table.columns[ref[1]].spec.formula if table and ref[1] in table.columns else None


def _is_untouched(example: Example, home: Rulebook, rulebook: Rulebook) -> bool:
    spec = example.spec
    labels = [
        name if "." in name else f"{spec.table}.{name}" for name in (*spec.expect, *spec.given)
    ]
    refs = [(label.partition(".")[0], label.partition(".")[2]) for label in labels]
    if not all(_formula(book, ref) is not None for ref in refs for book in (home, rulebook)):
        return False
    if not all(map(rulebook.can_set, spec.set)):
        return False
    for ref in home.analysis.needs(refs[: len(spec.expect)]) + refs:
        if _formula(rulebook, ref) is None or rulebook.column(ref).spec != home.column(ref).spec:
            return False
        if rulebook.period(ref[0]) != home.period(ref[0]):
            return False
        for name in home.analysis.uses[ref].parameters:
            if rulebook.parameters[name].spec != home.parameters[name].spec:
                return False
            if home.parameters[name].spec.dated:
                return False
    return True
