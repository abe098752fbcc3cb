"""The `locoroster` command."""

import io
import sys
from importlib import import_module

import click

from locoroster.errors import InputError
from locoroster_cli.exit_status import ExitStatus
from locoroster_cli.terminal import print_faults

# A command's module is loaded only when asked for, so that `check` does not wait for the service's imports.
COMMANDS = {
    "solve": "solve_command",
    "check": "check_command",
    "import": "import_command",
    "graph": "graph_command",
    "compare": "compare_command",
    "tradeoff": "tradeoff_command",
    "explain": "explain_command",
    "delays": "delays_command",
    "advance": "advance_command",
    "plan": "plan_command",
    "example": "example_command",
    "schema": "schema_command",
    "submit": "submit_command",
    "serve": "service_commands",
    "api": "service_commands",
    "worker": "service_commands",
}


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        members = vars(import_module(f"locoroster_cli.{COMMANDS[cmd_name]}")).values()
        return next(each for each in members if isinstance(each, click.Command) and each.name == cmd_name)

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except InputError as error:
            print_faults("error", error.faults)
            ctx.exit(ExitStatus.BAD_INPUT)
        except KeyboardInterrupt:
            # Left to click this would be status 1, which says that there is an incomplete roster.
            click.echo("Interrupted.", err=True)
            ctx.exit(ExitStatus.INTERRUPTED)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="locoroster")
def main() -> None:
    """Roster locomotives: cover a timetable with the fewest locomotives, then the fewest km.

    \b
    Try it:
      locoroster example > problem.json
      locoroster solve problem.json --time-limit 10

    Exit status: 0 done, 1 incomplete or invalid roster or unsatisfied constraints, 2 bad input,
    3 service unreachable.
    """
    # A station's name must not crash a terminal that cannot show it.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
