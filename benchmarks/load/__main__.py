"""Run `python -m benchmarks.load`. The exit status is 1 if a target is missed."""

import argparse
import os
import platform
import shutil
import sys
from pathlib import Path

from benchmarks.load import people, reports, results
from benchmarks.load.people import Person
from benchmarks.load.stack import Site, usage_of

SHIPS = {"small": 10, "large": 100}


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def seed(folder: Path, sites: list[Site]) -> None:
    """Only what is lacking. The sites share the folder, which holds the model ship's files."""
    model = folder / "model.pickle"
    if is_new := not model.exists():
        if folder.exists() and any(folder.iterdir()):
            raise SystemExit(f"{folder} holds no finished model ship. Name an empty folder.")
        say("Building the model ship")
        workshop = Site(folder / "workshop")
        workshop.prepare()
        workshop.inside("build_model", workshop.folder / model.name)
        for name in ("files", model.name):
            (workshop.folder / name).rename(folder / name)
        shutil.rmtree(workshop.folder)
    for site, ships in zip(sites, SHIPS.values(), strict=True):
        if site.is_seeded() and not is_new:
            site.prepare()
            continue
        say(f"Seeding {site.name}")
        with site.made_anew():
            site.prepare()
            site.inside("seed", model, ships)


def measure(
    site: Site, steps: int, *, with_reports: bool
) -> tuple[results.Measured, reports.Reports | None]:
    say(f"Measuring {site.name}")
    with site.redis(), site.web() as (port, web), site.worker("worker") as worker:
        reports.wait_for_jobs(site)  # what the seeding or a broken run left queued
        facts, since = site.inside("get_ready", steps), reports.last_job(site)
        signed_in = {
            name: Person(port, name).sign_in(facts["login"], facts["password"])
            for name in facts["routines"]
        }
        everybody = list(signed_in.values())
        warm_up = people.work(everybody, facts["warm_up"], thinks=False, most_seconds=300)
        warm_up.errors += reports.failed_jobs(site, since)
        before, since = usage_of(web)[0], reports.last_job(site)
        outcome = people.work(
            everybody, facts["routines"], thinks=True, most_seconds=5 * steps + 30
        )
        after, memory = usage_of(web)
        outcome.errors += warm_up.errors + reports.failed_jobs(site, since)
        for error in outcome.errors:
            say(f"Error: {error}")
        measured = results.Measured(facts, outcome, after - before, memory)
        if not with_reports:
            return measured, None
        say("Rendering reports")
        site.inside("lengthen_report")
        leader = signed_in[facts["report"]["username"]]
        return measured, reports.measure(site, leader, facts["report"]["step"], worker)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.load", description=__doc__)
    parser.add_argument("server", help="as postgres://USER@127.0.0.1; it must allow CREATEDB")
    parser.add_argument("folder", type=Path, help="for the sites' files, kept between runs")
    parser.add_argument("--prefix", default="occs_load", help="of the two databases' names")
    parser.add_argument("--steps", type=int, default=30, help="for each person; default 30")
    parser.add_argument("--seed-only", action="store_true", help="measure nothing")
    parser.add_argument("--no-reports", action="store_true", help="measure only the pages")
    parser.add_argument("--pages", action="store_true", help="also print each page's times")
    options = parser.parse_args()
    if options.steps < 1:
        parser.error("--steps must be at least 1")

    folder = options.folder.resolve()
    sites = [Site(folder, options.server, f"{options.prefix}_{size}") for size in SHIPS]
    seed(folder, sites)
    if options.seed_only:
        return 0
    small, _none = measure(sites[0], options.steps, with_reports=False)
    large, rendered = measure(sites[1], options.steps, with_reports=not options.no_reports)

    targets = [*results.page_targets(small, large)]
    targets += results.report_targets(rendered) if rendered else []
    postgresql = sites[0].ask("SHOW server_version")[0][0].split()[0]
    machine = f"{platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, PostgreSQL {postgresql}, {machine}\n")
    print(results.of_targets(targets))
    print(results.of_sites(small, large))
    print(results.of_storage(small, large))
    if rendered:
        print(results.of_ten_thousand_ships(large, rendered))
    if options.pages:
        print(results.of_pages(small, large))
    return int(not all(target.is_met for target in targets))


if __name__ == "__main__":
    sys.exit(main())
