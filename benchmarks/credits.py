"""Credits for a million supplied intervals, in process: credits.py credits|table|openfisca.

Prints the best of five runs in seconds, and the total.
"""

import sys
import time

import numpy as np
import pandas as pd

RESOURCES, INTERVALS = 100, 10_000


def intervals():
    chance, size = np.random.default_rng(1), RESOURCES * INTERVALS
    starts = pd.date_range("2025-10-01", periods=INTERVALS, freq="5min", tz="America/New_York")
    return pd.DataFrame(
        {
            "resource": np.repeat([f"UNIT-{n:03}" for n in range(RESOURCES)], INTERVALS),
            "start": starts[np.tile(np.arange(INTERVALS), RESOURCES)],
            "assigned_mw": chance.integers(1, 40, size).astype(float),
            "score": chance.uniform(0.1, 1, size).round(3),
            "mileage_ratio": chance.uniform(0.2, 3, size).round(2),
            "rmccp": chance.uniform(5, 80, size).round(2),
            "rmpcp": chance.uniform(0, 5, size).round(2),
        }
    )


def credits():
    from pjm_rules.engine import evaluate

    wanted = ["clearing_credit"]
    return lambda frame: evaluate({"intervals": frame}).select("intervals", wanted)[wanted[0]].sum()


def table():
    """Every result column, with the reasons for the empty ones."""
    from pjm_rules.engine import evaluate

    return lambda frame: evaluate({"intervals": frame})["intervals"]["clearing_credit"].sum()


def openfisca():
    from openfisca_core import entities, periods, simulations, taxbenefitsystems, variables

    interval = entities.build_entity("interval", "intervals", "", is_person=True)
    system = taxbenefitsystems.TaxBenefitSystem([interval])
    inputs = ("assigned_mw", "score", "mileage_ratio", "rmccp", "rmpcp")

    def declare(name, **formula):
        fields = {
            "value_type": float,
            "entity": interval,
            "definition_period": periods.DateUnit.DAY,
        }
        system.add_variable(
            type(name, (variables.Variable,), fields | formula | {"__module__": __name__})
        )

    def credit(row, period, price):
        score = row("score", period)
        return np.where(score < 0.25, 0, (row("assigned_mw", period) * score * price / 12).round(2))

    for name in inputs:
        declare(name)
    declare("capability_credit", formula=lambda row, p: credit(row, p, row("rmccp", p)))
    declare(
        "mileage_credit",
        formula=lambda row, p: credit(row, p, row("mileage_ratio", p) * row("rmpcp", p)),
    )
    declare(
        "clearing_credit",
        formula=lambda row, p: row("capability_credit", p) + row("mileage_credit", p),
    )

    def run(frame):
        builder = simulations.SimulationBuilder()
        builder.create_entities(system)
        builder.declare_person_entity("interval", np.arange(len(frame)))
        simulation = builder.build(system)
        for name in inputs:
            simulation.set_input(name, "2025-10-01", frame[name].to_numpy())
        return simulation.calculate("clearing_credit", "2025-10-01").sum(dtype=float)

    return run


if __name__ == "__main__":
    frame, run = (
        intervals(),
        {"credits": credits, "table": table, "openfisca": openfisca}[sys.argv[1]](),
    )
    timings = []
    for _ in range(5):
        began = time.perf_counter()
        total = run(frame)
        timings.append(time.perf_counter() - began)
    print(min(timings), total)
