"""faultwise nightly"""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from faultwise.commands import notifying, reading
from faultwise.commands.options import JsonFlag, parsed
from faultwise.knowledge import parse_duration_hours
from faultwise.reports.text.terminal import print_json, print_warnings, progress

if TYPE_CHECKING:
    from faultwise.monitoring import Night

_MOST_MESSAGES = 30


def command(
    exports: Annotated[list[Path], typer.Argument(metavar="EXPORT", help="Files or folders, wide or long.")],
    base: reading.DefaultBase = None,
    assets: reading.Assets = None,
    store: Annotated[Path | None, typer.Option(metavar="FILE", help="Keep readings and results here.")] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="Write the report and its tables here.")] = None,
    as_of: Annotated[str | None, typer.Option(metavar="DATE", help="Default: the newest reading.")] = None,
    max_age: Annotated[
        str | None, typer.Option(metavar="DURATION", help="Exit 1 if an asset is silent this long by the clock.")
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="These exports replace what they gave before, and win over others.")
    ] = False,
    notify: notifying.Notify = None,
    timezone: reading.Timezone = None,
    date_order: reading.DateOrder = None,
    mapping: reading.Map = None,
    mapping_file: reading.MappingFile = None,
    encoding: reading.Encoding = None,
    decimal: reading.Decimal = None,
    sheet: reading.Sheet = None,
    as_json: JsonFlag = False,
) -> None:
    """Read monitoring exports, diagnose every asset and day, find episodes, and plan inspections from them."""
    from faultwise.monitoring import run_night
    from faultwise.reports.files.night import FILE_NAMES, write_night
    from faultwise.reports.files.replacing import FilesInUseError, beside
    from faultwise.tables.cores import usable_cores

    in_use: list[str] = []

    def publish(night: "Night", folder: Path) -> None:
        try:
            write_night(night, folder, cores=usable_cores())
        except FilesInUseError as error:  # the night is kept
            in_use.extend(str(error).splitlines())

    outbox = notifying.open_outbox(notify, store)
    with notifying.telling_failure(outbox), progress("Reading and diagnosing") as advance:
        notifying.refuse_urls(exports)
        night = run_night(
            exports,
            base=base,
            assets=assets,
            store=store,
            as_of=as_of,
            options=reading.read_options(mapping, encoding, decimal, sheet, timezone, date_order, mapping_file),
            replace_readings=replace,
            max_age_hours=parsed("--max-age", parse_duration_hours, max_age),
            ignore=[out, *(file for name in FILE_NAMES for file in (out / name, beside(out / name)))] if out else [],
            publish=(lambda night: publish(night, out)) if out else None,
            progress=advance,
            cores=usable_cores(),
            on_wait=lambda: print(f"Waiting for another run to finish with {store}.", file=sys.stderr),
        )
    if store and night.intake.is_first:
        print(
            f"note: started a new store at {store.resolve()}. It has no earlier readings or records.", file=sys.stderr
        )
    report = (out / "report.html").resolve() if out else None
    unsent = outbox.tell_night(night, report, is_dated=as_of is not None) if outbox else []
    notifying.print_errors([*in_use, *unsent])
    show(night, out, as_json)
    if in_use or unsent:
        raise typer.Exit(1)


def _at_most(messages: list[str]) -> list[str]:
    hidden = len(messages) - _MOST_MESSAGES
    return messages if hidden <= 0 else [*messages[:_MOST_MESSAGES], f"and {hidden:,} more, listed by --json or --out."]


def show(night: "Night", out: Path | None, as_json: bool) -> None:
    from faultwise.monitoring.intake import refusal_text
    from faultwise.reports.text.night import print_night

    troubles = [f"{status.id}: {trouble.text}" for status in night.fleet.assets for trouble in status.troubles]
    refused = [refusal_text(entry) for entry in night.intake.refusals[:3]]
    faults = set(night.faults)
    notifying.print_stops(night.fleet)
    print_warnings(_at_most([*night.warnings, *refused, *(text for text in troubles if text not in faults)]))
    notifying.print_errors(_at_most(list(night.faults)))
    if as_json:
        print_json(night.to_dict())
    else:
        print_night(night)
        if out:
            print(f"\nThe report is {(out / 'report.html').resolve()}")
    if faults:
        raise typer.Exit(1)
