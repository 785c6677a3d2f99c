"""Times `rules eval` on 3,000 small files, as a logger that starts one every ten minutes leaves."""

import subprocess
import sys
import time
from pathlib import Path

import numpy as np

FOLDER = Path(__file__).parent / "data" / "small-files"
FILES, ROWS = 3_000, 60


def small_files():
    """Synthetic 10-second telemetry of one resource."""
    if len(list(FOLDER.glob("*.csv"))) < FILES:
        FOLDER.mkdir(parents=True, exist_ok=True)
        steps = np.arange(FILES * ROWS)
        times = np.datetime64("2025-10-05T04:00:00") + steps * np.timedelta64(10, "s")
        signal = 10 * np.sin(steps / 41)
        lines = [f"A,{t}Z,{s:.3f},{0.9 * s:.3f},10\n" for t, s in zip(times, signal, strict=True)]
        for number in range(FILES):
            rows = "".join(lines[number * ROWS : (number + 1) * ROWS])
            header = "resource,time,signal_mw,response_mw,assigned_mw\n"
            (FOLDER / f"log-{number:04}.csv").write_text(header + rows)
    return FOLDER


def main():
    command = [Path(sys.executable).with_name("rules"), "eval", small_files()]
    began = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    print(f"| {FILES:,} files of {ROWS} rows | {time.perf_counter() - began:.1f} s | | |")


if __name__ == "__main__":
    main()
