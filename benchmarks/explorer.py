"""Times the clicks of a walk through the explorer: python benchmarks/explorer.py INPUT..."""

import html
import re
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from urllib.request import ProxyHandler, build_opener

COMMAND = [sys.executable, "-c", "from pjm_rules.cli import main; main()", "serve", "--port", "0"]
WALKS = 12
LONGEST_CHAIN = 12
OPENER = build_opener(ProxyHandler({}))


def clicks(origin):
    """From the month to a day, a row and each operand in turn, with a new name every walk."""
    seconds = defaultdict(list)

    def click(address):
        began = time.perf_counter()
        with OPENER.open(origin + address) as response:
            page = response.read().decode()
        seconds[re.match(r"/\w*", address)[0]].append(time.perf_counter() - began)
        return [html.unescape(link) for link in re.findall(r'href="(/[^"]*)"', page)]

    def pick(links, prefix, share):
        fitting = [link for link in links if link.startswith(prefix)]
        return fitting[int(share * len(fitting))] if fitting else None

    for walk in range(WALKS):
        share = (0.1 + walk * 0.37) % 1
        day = click(pick(click("/"), "/day/", share))
        links = click(pick(day, "/row/", share))
        for depth in range(1, LONGEST_CHAIN):
            if not (figure := pick(links, "/figure/", share * depth % 1)):
                break
            links = click(figure)
        click(pick(links, "/rule/", 0))
    return seconds


def main(inputs):
    began = time.perf_counter()
    with subprocess.Popen([*COMMAND, *inputs], stdout=subprocess.PIPE, text=True) as server:
        try:
            if not (origin := re.search(r"http://[\d.:]+", server.stdout.readline())):
                sys.exit("the explorer did not start")
            print(f"Ready after {time.perf_counter() - began:.1f} s\n")
            seconds = clicks(origin[0])
        finally:
            server.terminate()
    print("| Page | Clicks | Median | Slowest |\n|---|---:|---:|---:|")
    for page, times in seconds.items():
        middle = statistics.median(times)
        print(f"| `{page}` | {len(times)} | {middle:.3f} s | {max(times):.3f} s |")


if __name__ == "__main__":
    main(sys.argv[1:])
