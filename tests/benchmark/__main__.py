"""Runs the parts that were named, and prints each figure beside its target as a Markdown table."""

import os
import platform
import shutil
import tempfile
from pathlib import Path

import click

from tests.benchmark import parts
from tests.benchmark.bench import Bench

PARTS = {
    "throughput": parts.throughput,
    "redis": parts.redis,
    "start": parts.start,
    "scale": parts.scale,
    "advice": parts.advice,
    "bill-check": parts.bill_check,
}


@click.command(context_settings={"show_default": True})
@click.argument("names", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--seconds", default=3, type=click.IntRange(1), help="The length of each load.")
@click.option("--rounds", default=3, type=click.IntRange(1), help="Each figure is the median of so many.")
def main(names, seconds, rounds):
    """Measure the named parts, or all. The exit status is 1 if a target is missed."""
    for program in ["wrk", *["redis-server"] * ("redis" in (names or PARTS))]:
        if not shutil.which(program):
            raise click.ClickException(f"The benchmark needs Linux and {program}: apt install {program}")
    for name in [name for name in os.environ if name.startswith("TARIFKO_")]:
        del os.environ[name]
    load = os.getloadavg()[0]
    click.echo(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, load {load:.1f}"
    )
    click.echo("\n| figure | measured | target | |\n|---|---|---|---|")
    missed = False
    for name in names or PARTS:
        with tempfile.TemporaryDirectory() as scratch:
            for figure in PARTS[name](Bench(Path(scratch), seconds, rounds)):
                click.echo(figure.row())
                missed |= figure.is_missed()
    raise SystemExit(missed)


main()
