"""faultwise store"""

import sys
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from faultwise.commands.options import JsonFlag
from faultwise.knowledge.errors import shortlist
from faultwise.reports.text.terminal import print_json, print_table, print_warnings

if TYPE_CHECKING:
    from faultwise.monitoring.upkeep import Forgotten, StoreCheck

app = typer.Typer(no_args_is_help=True, help="Check the store, back it up, or take a wrong file's readings out.")

Store = Annotated[Path, typer.Option(metavar="FILE", help="The store that nightly keeps.")]
_MOST_LINES = 30


def _contents(result: "StoreCheck") -> str:
    return (
        f"{result.assets:,} asset(s), {result.readings:,} reading(s), {result.records:,} record(s) "
        f"and {result.nights:,} night(s)"
    )


@app.command()
def check(
    store: Store,
    repair: Annotated[bool, typer.Option("--repair", help="Drop damaged blocks, and keep the rest.")] = False,
    accept: Annotated[bool, typer.Option("--accept", help="Take changed tables as they now stand.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Read the whole store against its checksums. Exit 1 if it is damaged."""
    from faultwise.monitoring import check_store

    result = check_store(store, repair=repair, accept=accept)
    is_whole = not result.problems or (repair and result.can_repair)
    if result.accepted and not as_json:
        print(f"Taken as they now stand, so look them over: {'; '.join(result.accepted)}.")
    if as_json:
        print_json({"whole": is_whole} | asdict(result))
    elif not result.problems:
        print(f"{store} is whole: {_contents(result)}.")
    else:
        print(*result.problems[:_MOST_LINES], sep="\n")
        if len(result.problems) > _MOST_LINES:
            print(f"and {len(result.problems) - _MOST_LINES:,} more, listed by --json.")
        if is_whole:
            print(f"That was dropped. {store} is whole again: {_contents(result)}.")
        elif result.can_repair:
            print("Restore a backup, or add --repair: it drops those blocks, and keeps the records and all else.")
        elif result.can_accept:
            print("Restore a backup. With none, or after your own edit, add --accept and look over what is named.")
        else:
            print("Restore a backup.")
        if result.files_to_read:
            print(f"To get the readings back, run the night on {shortlist(result.files_to_read)}.")
    raise typer.Exit(0 if is_whole else 1)


@app.command()
def backup(
    target: Annotated[Path, typer.Argument(metavar="COPY", help="The file to write.")],
    store: Store,
    overwrite: Annotated[bool, typer.Option("--overwrite", help="Replace an earlier copy.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Write a checked copy of the store, also while it is in use."""
    from faultwise.monitoring import back_up_store

    result = back_up_store(store, target, overwrite=overwrite)
    if as_json:
        print_json({"file": str(target), "readings": result.readings, "records": result.records})
    else:
        print(f"Wrote {target}, and checked it: {_contents(result)}.")


@app.command()
def forget(
    exports: Annotated[list[Path], typer.Argument(metavar="EXPORT", help="Files or folders that were read.")],
    store: Store,
    asset: Annotated[str | None, typer.Option(metavar="ID", help="Only this asset's readings.")] = None,
    signal: Annotated[str | None, typer.Option(metavar="ID", help="Only this signal's.")] = None,
    since: Annotated[str | None, typer.Option(metavar="DATE", help="Only from this date on.")] = None,
    until: Annotated[str | None, typer.Option(metavar="DATE", help="Only to the end of this date.")] = None,
    yes: Annotated[bool, typer.Option("--yes", help="Do it without asking.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Take a wrong file's readings out. It shows what will go, and asks first."""
    from faultwise.monitoring import forget_files

    run = partial(forget_files, store, exports, asset=asset, signal=signal, since=since, until=until)
    found = run(dry_run=not yes)
    if as_json:
        times = [{"first": each.first.isoformat(), "last": each.last.isoformat()} for each in found]
        print_json({"removed": yes, "assets": [asdict(each) | own for each, own in zip(found, times, strict=True)]})
    elif not found:
        print("The store holds no such readings.")
    else:
        _print_forgotten(found)
        if not yes and sys.stdin.isatty() and (yes := typer.confirm("Take these out?")):
            run()
        print("These were taken out." if yes else "Nothing was changed. Add --yes to take these out.")
    if yes and found and (still_there := [str(export) for export in exports if export.exists()]):
        print_warnings([f"Mend or move {shortlist(still_there)}: a night that is given it reads it again."])


def _print_forgotten(found: list["Forgotten"]) -> None:
    rows = (
        (
            each.asset,
            f"{each.readings:,}",
            f"{each.first:%Y-%m-%d %H:%M}",
            f"{each.last:%Y-%m-%d %H:%M}",
            shortlist(each.signals),
        )
        for each in found[:_MOST_LINES]
    )
    print_table(("Asset", "Readings", "From", "To", "Signals"), rows, right=["Readings"])
    if len(found) > _MOST_LINES:
        print(f"and {len(found) - _MOST_LINES:,} more assets, listed by --json.")
    staying = sum(each.also_elsewhere for each in found)
    also = f" Other files gave {staying:,} of them too, and keep those." if staying else ""
    print(f"{sum(each.readings for each in found):,} reading(s) in all.{also}")
