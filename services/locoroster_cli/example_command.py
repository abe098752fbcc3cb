"""`locoroster example`: input for a first try."""

import click

from locoroster.examples import PLATFORMS, REAL_RAILWAY, TRA_53, TRA_53_PUBLISHED, UNITS, WORKSHOP

_ROSTER_PROBLEMS = {"tra-53": (TRA_53, TRA_53_PUBLISHED), **REAL_RAILWAY, "units": UNITS}
_CONSTRAINT_PROBLEMS = {"platforms": PLATFORMS, "workshop": WORKSHOP}


@click.command()
@click.argument("name", type=click.Choice([*_ROSTER_PROBLEMS, *_CONSTRAINT_PROBLEMS]), default="tra-53")
@click.option("--roster", is_flag=True, help="Print a roster for the problem instead.")
@click.option(
    "--published", is_flag=True, help="Print the roster that the report published for tra-53 instead."
)
def example(name: str, roster: bool, published: bool) -> None:
    """Print an example problem.

    tra-53, the default, is Taiwan Railway's 53 trains. An invented railway shows workshops, fuel and
    stabling in maintenance, prices and dead rides in freight, and named locomotives in dispatch.
    units is a line of multiple units that couple. platforms and workshop are constraint problems.
    """
    if published and name != "tra-53":
        raise click.UsageError("Only tra-53 has a published roster.")
    if name in _ROSTER_PROBLEMS:
        problem, its_roster = _ROSTER_PROBLEMS[name]
        path = its_roster if roster or published else problem
    elif roster:
        raise click.UsageError(f"{name} is a constraint problem, so it has no roster.")
    else:
        path = _CONSTRAINT_PROBLEMS[name]
    click.echo(path.read_bytes(), nl=False)
