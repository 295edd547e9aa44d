"""python -m benchmarks [SUITE ...] --data FOLDER"""

import argparse
from pathlib import Path

from benchmarks import report
from benchmarks.reading import record_reading
from benchmarks.recording import contradictions, record
from benchmarks.sliders import record_sliders
from benchmarks.suites import SUITES
from labelkit.engines.warm import warm

TIMINGS = {"reading": record_reading, "sliders": record_sliders}


def main() -> None:
    names = [*SUITES, *TIMINGS]
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks",
        description="Run labelkit and its peers, record the results, and update the docs' tables.",
    )
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of: {', '.join(names)}")
    parser.add_argument("--data", type=Path, default=Path("data"), help="the benchmark files")
    parser.add_argument("--resume", action="store_true", help="keep the last run's solves")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.suites if name not in names]:
        parser.error(f"there is no suite {unknown[0]!r}: choose from {', '.join(names)}")
    chosen = arguments.suites or names
    try:
        for name in SUITES.keys() & chosen:
            SUITES[name].instances(arguments.data)
    except OSError as error:
        parser.error(f"{error.filename} is missing: docs/benchmarks.md says what --data holds")
    warm()
    for name in chosen:
        if name in TIMINGS:
            TIMINGS[name]()
            continue
        table = record(name, arguments.data.resolve(), resume=arguments.resume)
        proved = table[table.status == "optimal"].method.value_counts().to_dict()
        print(f"{name}: {table.instance.nunique()} instances, proved: {proved}", flush=True)
        if len(suspect := contradictions(table)):
            print(f"These rows contradict another solver or a published bound:\n{suspect}")
    report.PAGE.write_text(report.updated_page(), encoding="utf-8")


if __name__ == "__main__":
    main()
