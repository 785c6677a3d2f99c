"""Whatever formula a rulebook's checks let through can be computed and explained."""

from hypothesis import given
from hypothesis import strategies as st

from pjm_rules.engine import RulesError, evaluate, load_rulebook
from pjm_rules.engine.explanation import explain, holds_exactly
from support import HEADER, intervals, steady

INPUTS = {
    "intervals": intervals("2025-10-14", 5, score=[0.9, None, 0.2, 0.5, 1]).drop(index=3),
    "telemetry": steady("2025-10-14", 3, resource="B"),
}
NUMBERS = [
    "score",
    "assigned_mw",
    "rmccp",
    "mileage",
    "0",
    "2",
    "cent",
    "interval_length",
    "requirement_schedule",
    "commitments.score",
    "resources.ramp_rate",
    "Unknown('x')",
]
INNER = [
    "peers.score",
    "peers.score * score",
    "peers.assigned_mw",
    "samples.error",
    "Abs(peers.mileage)",
    "prices.rmccp",
    "assignments.assigned_mw",
]
OPTIONS = [
    "",
    ", where=forfeited",
    ", where=peers.forfeited",
    ", by=start",
    ", anytime=True",
    ", within=one_hour",
    ", since=end",
    ", until=start - score",
]
ALONG = [
    "",
    ", where=forfeited",
    ", where=False",
    ", by=start",
    ", by=signal_type",
    ", order=-score",
    ", order=(1, resource)",
    ", by=()",
]
FORMS = [
    *[
        "({} + {})",
        "({} / {})",
        "Round({}, {})",
        "Coalesce({}, {})",
        "Shift({}, {})",
        "sqrt({} - {})",
    ],
    *["Piecewise(({}, {} > 0.5))", "RunLength({} > {})", "Correlation({}, {}, one_hour / 6)"],
    *["StdDev({}, one_hour / 4, lag={})", "RunningTotal({}, last={})", "RunningCount({} < {})"],
    *[
        "ArgMax({} * n - {}, (n, 0, 4, 1))",
        "Year(AddClock(start + {}, {}))",
        "Previous(x) * {} + {}",
    ],
    *[
        "Month(AddWeekdays(Truncate(end, {}), {}))",
        "Interpolate(Curve(peers.score, peers.rmccp), {} * {})",
    ],
]


def _formulas(inner):
    return st.one_of(
        st.builds(str.format, st.sampled_from(FORMS), inner, inner),
        st.builds(
            "{}({}{})".format,
            st.sampled_from(["Previous", "RunningTotal"]),
            inner,
            st.sampled_from(ALONG),
        ),
    )


AGGREGATES = st.sampled_from(["Total", "Mean", "Median", "TimeMean", "Highest", "Latest"])
LEAVES = st.sampled_from(NUMBERS) | st.builds(
    "{}({}{})".format, AGGREGATES, st.sampled_from(INNER), st.sampled_from(OPTIONS)
)


# What a formula that is well formed may still be refused for, and only as the rulebook loads.
REFUSALS = (
    "'peers' belongs in an aggregate",
    "expected a parameter that is the same in every row",
    "unknown name 'start'",  # by=start, in a table of instants.
    "TimeMean reads rows with a start and an end",
    "a search cannot stand in a search",
)


@given(st.recursive(LEAVES, _formulas, max_leaves=4))
def test_a_formula_is_refused_for_a_known_cause_or_gives_a_figure(tmp_path_factory, formula):
    folder = tmp_path_factory.mktemp("any")
    rule = f'x: {{title: X, unit: MW, show: always, summary: total, formula: "{formula}"}}'
    (folder / "a.yaml").write_text(f"title: T\nrules: {{intervals: {{{rule}}}}}")
    (folder / "rulebook.yaml").write_text(HEADER)
    try:
        rulebook = load_rulebook(folder)
    except RulesError as error:
        heading = str(error).splitlines()[0]
        assert "a.yaml:2:" in heading
        assert any(refusal in heading for refusal in REFUSALS), heading
        return
    result = evaluate(INPUTS, rulebook)
    assert len(result["intervals"]["x"]) == 5
    for at in ("2025-10-14 00:00", "2025-10-14 00:20"):
        step, _ = explain(result, "intervals.x", "A", at)
        assert all(holds_exactly(one) is not False for one in (step, *step.inputs))
