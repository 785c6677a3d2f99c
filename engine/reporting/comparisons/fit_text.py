"""What a fit found: the readings, the slips, and the match before and after."""

from __future__ import annotations

from ...comparison import Answer, Fit, Reconciliation
from ..overview import TextTable, in_unit
from . import reconcile_text
from .passages import Passage, print_passages


def _settings(fit: Fit) -> str:
    return " and ".join(_setting(answer) for answer in fit.answers if answer.is_changed)


def _setting(answer: Answer) -> str:
    tie = f" (or {' or '.join(answer.alike)})" if answer.alike else ""
    return f"{answer.question.name}={answer.best}{tie}"


def _answer(fit: Fit) -> str:
    if not fit.fits:
        closest = f" The closest is {_settings(fit)}." if fit.changed else ""
        return f"No choice of readings fits the statement.{closest}"
    readings = _settings(fit) or "the readings in use"
    if fit.corrections:
        mended = f"With the cause below mended, the best match is {readings}."
        return f"No choice of readings fits by itself. {mended}"
    return f"The statement is matched best by {readings}."


def _match_row(title: str, found: Reconciliation) -> list[str]:
    size = found.alignment.cells.size
    agreeing = f"{size - found.periods_apart:,} of {reconcile_text.periods(found.alignment, size)}"
    return [title, agreeing, reconcile_text.stake_text(found)]


def _match(fit: Fit) -> Passage:
    if fit.changed or fit.corrections:
        rows = [_match_row("Before", fit.before), _match_row("After", fit.after)]
    else:
        rows = [_match_row("As computed", fit.before)]
    money, tolerance = fit.before.money, fit.before.alignment.tolerance
    notes = reconcile_text.provisional(fit.before)
    if money and tolerance >= 0.01:
        notes.append(f"Differences up to {in_unit(money, tolerance)} count as agreement.")
    return Passage(table=TextTable(["", "Agree", "At stake"], rows, (1, 2)), notes=notes)


def _readings(fit: Fit) -> list[Passage]:
    decided, undecided = [], []
    for answer in fit.answers:
        question = answer.question
        if answer.is_changed:
            decided.append((f"{_setting(answer)}, in place of {question.ours}", question.title))
        elif not answer.alike:
            decided.append((f"{question.name}={answer.best}, as in use", question.title))
        if answer.alike and answer.is_tried:
            undecided.append((f"{question.name}: {' or '.join([answer.best, *answer.alike])}", ""))
    passages = [
        Passage("Readings that it decides" if fit.fits else "Closest readings", points=decided),
        Passage("Readings that it cannot tell apart", points=undecided),
    ]
    if untried := [answer.question.name for answer in fit.answers if not answer.is_tried]:
        passages.append(Passage(notes=[f"No bearing on these figures: {', '.join(untried)}."]))
    return [passage for passage in passages if passage.points or passage.notes]


def summary(fit: Fit) -> list[Passage]:
    passages = [Passage(answer=_answer(fit)), _match(fit)]
    if fit.corrections:
        passages.append(Passage("Likely cause", points=[(c.text, "") for c in fit.corrections]))
    passages += _readings(fit)
    if not fit.after.agrees:
        passages.append(reconcile_text.causes(fit.after, "What remains"))
    return passages


def print_fit(fit: Fit, *, is_kept: bool = False) -> None:
    passages = summary(fit)
    if fit.fits and fit.changed and not is_kept:
        options = " ".join(
            f'--set "{name}={choice}"' if " " in choice else f"--set {name}={choice}"
            for name, choice in fit.changed.items()
        )
        advice = f"No default has changed. Pass {options}, or keep the choice with --amendment DIR."
        passages.append(Passage(notes=[advice]))
    print_passages(passages)
