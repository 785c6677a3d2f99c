"""What the synthetic samples share."""

import csv
import math
from datetime import timedelta
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def writer_in(folder):
    def write(name, header, rows):
        with (EXAMPLES / folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(header.split())
            writer.writerows(rows)

    return write


def minutes_after(start):
    return lambda minutes: f"{start + timedelta(minutes=minutes):%Y-%m-%d %H:%M}"


def wave(step, periods):
    level = sum(size * math.sin(2 * math.pi * step / length + length) for length, size in periods)
    return round(max(-1.0, min(1.0, level)), 3)


def follower(signal, lag, gain, noise, chance):
    level, levels = signal[0], []
    for step in range(len(signal)):
        level += gain * (signal[max(step - lag, 0)] - level)
        levels.append(level + chance.gauss(0, noise))
    return levels
