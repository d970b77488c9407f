"""faultwise record"""

from pathlib import Path
from typing import Annotated

import typer

from faultwise.commands.options import JsonFlag
from faultwise.knowledge import InputError
from faultwise.reports.text.terminal import print_json


def command(
    asset: Annotated[str, typer.Argument(metavar="ASSET", help="An asset of the store.")],
    kind: Annotated[
        str, typer.Argument(metavar="KIND", help="repair, failure, inspection, retirement, bad_reading or accepted.")
    ],
    store: Annotated[Path, typer.Option(metavar="FILE", help="The store that nightly keeps.")],
    at: Annotated[
        str | None, typer.Option(metavar="DATE", help="When it happened, or today. Only accepted can do without.")
    ] = None,
    defect: Annotated[
        str | None, typer.Option(metavar="ID", help="What was found. Without it, a repair ends every episode.")
    ] = None,
    inspection: Annotated[str | None, typer.Option(metavar="ID", help="Which was done. Without it, all were.")] = None,
    until: Annotated[str | None, typer.Option(metavar="DATE", help="How long a condition is accepted.")] = None,
    note: Annotated[str, typer.Option(metavar="TEXT", help="Anything worth keeping.")] = "",
    remove: Annotated[bool, typer.Option("--remove", help="Take out a record that was a mistake.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Note an inspection, a repair or a failure. Episodes, rates and due dates follow from it."""
    from faultwise.monitoring import record

    if at is None and kind.casefold() != "accepted":
        raise InputError("say when it happened, with --at DATE or --at today.")
    entry = record(
        store, asset, kind, at=at, defect=defect, inspection=inspection, until=until, note=note, remove=remove
    )
    if as_json:
        print_json(
            {"id": entry.id, "asset": asset, "kind": entry.kind, "subject": entry.subject or None, "removed": remove}
        )
    else:
        subject = f" ({entry.subject.partition(';')[0]})" if entry.subject else ""  # an acceptance's causes are codes
        when = (f" at {at}" if at else "") + (f" until {until}" if until else "")
        print(f"{'Removed' if remove else 'Recorded'}: {entry.kind}{subject} of {asset}{when}.")
