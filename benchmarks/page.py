"""The design page in Chromium, against `import cadquery`, and its memory over many builds.

python -m benchmarks.page [ROUNDS] [BUILDS]      (10 builds or more; Linux, for the memory)
"""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.speed import python, seconds
from tests.support.browser import chromium
from tests.support.designs import TEMPLATES, template
from tests.support.page import Client, Desk, descendants
from tests.support.programs import SHIMLESS

# From the keystroke until the verdict stands and the view has been painted, by the page's clock.
TIME_A_CHANGE = """([key, text]) => new Promise((done) => {
  const field = document.getElementById(key), desk = document.getElementById("desk");
  const began = performance.now();
  new MutationObserver((_, observer) => {
    if (desk.ariaBusy !== "false") return;
    observer.disconnect();
    requestAnimationFrame(() => done([desk.dataset.state, (performance.now() - began) / 1000]));
  }).observe(desk, { attributeFilter: ["aria-busy"] });
  field.value = text;
  field.dispatchEvent(new Event("input"));
})"""
# A change to a diameter reshapes every part, so that no mesh can come from a cache.
DIAMETERS = ("rings.inner", "shims.inner", "washers.inner", "bushes.pin")


@contextmanager
def served(*design: Path) -> Iterator[tuple[Client, int]]:
    command = (*SHIMLESS, "serve", *design, "--no-browser", "--json")
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            yield Client(json.loads(process.stdout.readline())["url"]), process.pid
        finally:
            process.terminate()


def starting(page) -> float:
    """From the command until the form is filled, and the verdict and the parts are shown."""
    began = time.perf_counter()
    with served(template("reducer")) as (client, _):
        page.goto(client.url)
        page.wait_for_function("() => document.getElementById('desk').dataset.state === 'sized'")
        taken = time.perf_counter() - began
        page.goto("about:blank")
    return taken


def changes(desk: Desk, name: str, rounds: int) -> Iterator[float]:
    desk.page.click("#new")
    desk.start(name)
    key = next(k for d in DIAMETERS if desk.field(k := f"{d}_diameter").count())
    first = float(desk.field(key).input_value())
    for step in range(1, rounds + 1):
        state, taken = desk.page.evaluate(TIME_A_CHANGE, [key, f"{first * (1 - step / 2000):.4f}"])
        assert state == "sized", desk.verdict
        desk.settled()
        desk.page.wait_for_timeout(800)  # the view is painted again, sharper
        yield taken


def building(client: Client, number: int) -> float:
    """Each has another bore. From the request until the ZIP has been downloaded."""
    draft = client.draft("reducer", rings={"inner_diameter": f"{80 - number / 100:.2f}"})
    began = time.perf_counter()
    build = client.json("/builds", draft)["id"]
    assert "verdict" in client.outcome(build)
    assert client.send(f"/builds/{build}/zip")[0] == 200
    return time.perf_counter() - began


def megabytes(pid: int) -> float:
    """Resident, in the server and all its helpers."""
    pages = (
        Path(f"/proc/{each}/statm").read_text().split()[1] for each in (pid, *descendants(pid))
    )
    return sum(map(int, pages)) * 4096 / 1e6


def row(work: str, times: Iterable[float], limit: float) -> None:
    """Each time is followed by an import, and the first pair is to warm up."""
    _, *pairs = ((taken, seconds(python("-c", "import cadquery"))) for taken in times)
    ratio = statistics.median(ours / yardstick for ours, yardstick in pairs)
    ours, yardstick = map(statistics.median, zip(*pairs, strict=True))
    print(f"| {work} | {ratio:.3g} | ≤ {limit} | {ours:.3g} / {yardstick:.3g} |", flush=True)


def main(rounds: int = 7, builds: int = 100) -> None:
    print("| Work, against `import cadquery` | Ratio | Limit | Seconds |\n|---|---|---|---|")
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 668})
        page.set_default_timeout(120_000)
        row("`serve`, until the page is usable", (starting(page) for _ in range(rounds + 1)), 0.5)
        with served() as (client, pid):
            building(client, 0)  # loads the kernel
            page.goto(client.url)
            for name in TEMPLATES:
                row(f"a change to `{name}`", changes(Desk(page), name, rounds + 1), 0.05)
            page.close()
            times = (building(client, -number) for number in range(1, 3 * rounds + 2))
            row("a full build of `reducer`, with the kernel kept", times, 0.6)
            sizes = []
            for number in range(1, builds + 1):
                building(client, number)
                sizes.append(megabytes(pid))
    tenth = builds // 10
    early, late = (statistics.median(sizes[n * tenth : (n + 1) * tenth]) for n in (1, 9))
    work = f"memory over {builds} builds, last tenth / second"
    print(f"| {work} | {late / early:.3g} | about 1 | {late:.0f} / {early:.0f} MB |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
