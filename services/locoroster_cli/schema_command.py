"""`locoroster schema`: an input file's JSON Schema."""

import click

from locoroster.exporting import json_bytes
from locoroster.public.json_schemas import SCHEMAS, json_schema


@click.command()
@click.argument("name", type=click.Choice(list(SCHEMAS)), default="problem")
def schema(name: str) -> None:
    """Print a JSON Schema, for an editor to complete and check a file.

    problem, the default, is a roster problem; csp is a constraint problem.
    """
    click.echo(json_bytes(json_schema(name)), nl=False)
