"""Assembles the commands, and turns errors into messages and exit codes."""

import gc
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

# Each name is a module of `commands` with a function `command` or, for a group, a Typer `app`.
COMMANDS = ("diagnose", "ask", "serve", "preview", "nightly", "record", "store", "plan", "period", "base", "demo")


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"faultwise {version('faultwise')}")
        raise typer.Exit


def _faultwise(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Diagnose power equipment, and plan its inspections. New here? Try: faultwise demo"""


def build_app(first_argument: str = "") -> typer.Typer:
    """Only the command that was asked for is imported, so that a question does not wait for the others' libraries."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_faultwise)
    for name in [first_argument] if first_argument in COMMANDS else COMMANDS:
        module = import_module(f"faultwise.commands.{name}")
        if hasattr(module, "app"):
            app.add_typer(module.app, name=name)
        else:
            app.command(name)(module.command)
    return app


def main() -> None:
    # Our matrices are small: BLAS threads only slow the start, and stall when the machine is busy.
    for library in ("OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")  # its own pool keeps what ended threads have freed
    gc.set_threshold(200_000)  # imports and fleets make many objects, and few cycles
    from faultwise.knowledge import InputError
    from faultwise.reports.files.replacing import FilesInUseError
    from faultwise.reports.text.streams import guard_streams

    guard_streams()
    try:
        # On Windows the parser would expand %, $, ~ and * again, in notes and names too. Exports' patterns are ours.
        build_app(*sys.argv[1:2])(prog_name="faultwise", windows_expand_args=False)
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except FilesInUseError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(
            f"error: {place}{error.strerror or error}. Check the path, its permissions and free space.", file=sys.stderr
        )
        sys.exit(2)
    finally:
        gc.freeze()  # spares the interpreter a last search for cycles


if __name__ == "__main__":
    main()
