"""Synthetic 10-second telemetry for the benchmarks."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

DATA = Path(__file__).parent / "data"
SAMPLES_A_DAY = 8640


def telemetry(name, days, seed, noise):
    chance, size = np.random.default_rng(seed), days * SAMPLES_A_DAY
    steps = np.arange(size + 2)
    waves = sum(
        a * np.sin(steps / n + chance.uniform(0, 6)) for a, n in ((6, 41), (4, 13), (2, 3.1))
    )
    # The signal pegs at its limits, as the real one does, so some windows are flat.
    signal = np.clip(waves + 5 * np.sin(steps / 700), -10, 10).round(3)
    response = (0.6 * signal[:-2] + 0.35 * signal[1:-1] + chance.normal(0, noise, size)).round(3)
    times = np.datetime64("2024-01-01T05:00:00") + np.arange(size) * np.timedelta64(10, "s")
    return pa.table(
        {
            "resource": pa.repeat(name, size),
            "time": pa.array(times, pa.timestamp("s", "UTC")),
            "signal_mw": signal[2:],
            "response_mw": response,
            "assigned_mw": np.full(size, 10),
        }
    )


def write(path, resources, days, noise=0.2):
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.with_suffix(".part").open("wb") as file:
            file.write(b"resource,time,signal_mw,response_mw,assigned_mw\n")
            options = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
            for number in resources:
                pyarrow.csv.write_csv(
                    telemetry(f"UNIT-{number:03}", days, number, noise), file, options
                )
        path.with_suffix(".part").rename(path)
    return path


def year():
    return write(DATA / "year" / "telemetry.csv", [0], 365)


def noisy_year():
    """A response that hardly follows, so that every shift has to be tried."""
    return write(DATA / "noisy-year" / "telemetry.csv", [0], 365, noise=20)


def month(resources, many_files):
    folder = DATA / f"month-{resources}-{'many' if many_files else 'one'}"
    for numbers in [[n] for n in range(resources)] if many_files else [range(resources)]:
        write(folder / f"telemetry-{numbers[0]:03}.csv", numbers, 30)
    return folder


def everything():
    return [year(), noisy_year(), month(10, False), month(100, False), month(100, True)]
