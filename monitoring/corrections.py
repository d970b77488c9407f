"""What a new reading of a file takes the place of."""

import hashlib
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from pathlib import Path

import numpy as np

from faultwise.knowledge import InputError
from faultwise.knowledge.errors import shortlist
from faultwise.monitoring.earlier_content import EarlierManners, files_repeated, has_grown, has_moved, was_rotated
from faultwise.monitoring.manner import read_alike
from faultwise.monitoring.store import files, lives, readings
from faultwise.monitoring.store.arrivals import Part, by_place
from faultwise.monitoring.store.blocks import EVER, READING, READINGS, Packed
from faultwise.monitoring.store.files import Version
from faultwise.monitoring.store.filing import Filing
from faultwise.monitoring.store.former_ids import LostHeaders
from faultwise.monitoring.store.merging import Flags, found_in
from faultwise.monitoring.store.readings import Withdrawal
from faultwise.monitoring.timeline.series import Layout

_PLACES_ASKED = 10  # one file's assets were mostly read alike


@dataclass
class Arrival:
    """A file as it was read tonight."""

    file: Path
    version: Version
    parts: Sequence[Part]
    unmatched: Sequence[str]  # its headers or names that the base does not know

    @cached_property
    def places(self) -> set[int]:
        return {place for part in self.parts for place in part.places.tolist()}

    @cached_property
    def series(self) -> set[int]:
        return {series for part in self.parts for series in part.series.tolist()}


def _digest(rows: Packed) -> bytes:
    """The same for the same values, whatever their asset, series, times and order."""
    return hashlib.sha256(np.sort(rows["value"]).tobytes()).digest()


class Corrections:
    def __init__(self, filing: Filing, manner: str) -> None:
        self.db, self.filing, self.manner = filing.db, filing, manner
        self._retired = lives.retired_places(self.db)
        self._earlier = EarlierManners(filing)
        self._series_of = cache(lambda base: Layout(filing.register.bases[base]).names)
        self._last_manner, self._lost_headers = files.last_manner(self.db), LostHeaders(self.db)
        self._read_anew: set[int] = set()  # places
        self._warnings: list[str] = []

    def read_again(self, arrival: Arrival, same_content: list[Version], previous: Version | None) -> None:
        """Withdraws what this content, or the part of it that was there before, gave when it was last read."""
        now = arrival.version
        for earlier in same_content:
            if earlier.path == now.path or has_moved(earlier, now):
                if self._is_put_away(arrival, earlier):
                    continue
                self._withdraw_whole(arrival, earlier)
            elif earlier.manner not in (None, self.manner):
                self._withdraw_as_read_before(arrival, earlier.manner, [earlier.id])
            else:
                continue
            if earlier.path != now.path:
                files.put_stamp(self.db, [earlier.id], None)
        if previous and previous.sha256 != now.sha256:
            self._follow_change(arrival, previous)
        elif not previous and not same_content:
            self._follow_new_name(arrival)

    def _is_put_away(self, arrival: Arrival, earlier: Version) -> bool:
        """Moved to where it is skipped, or rotated, so that it now gives its assets nothing."""
        return (
            earlier.path != arrival.version.path
            and (not arrival.parts or was_rotated(earlier, arrival.version))
            and arrival.places.isdisjoint(files.spans(self.db, [earlier.id]))
        )

    def _follow_change(self, arrival: Arrival, previous: Version) -> None:
        ids = files.version_ids(self.db, previous.path, previous.sheet)
        if previous.manner != self.manner and not self._withdraw_as_read_before(arrival, previous.manner, ids):
            if has_grown(previous, arrival.file):
                self._withdraw_whole(arrival, previous)
            elif previous.manner:
                self._name_staying(arrival, self._count(Withdrawal([previous.id])), "were read in another way")
        self._follow_exported_again(arrival, previous, ids)

    def _follow_exported_again(self, arrival: Arrival, previous: Version, ids: list[int]) -> None:
        """Times that the file had dropped, at either end, may be back in it."""
        handled = previous.manner, self.manner
        if not (olders := [each for each in files.latest_in_each_manner(self.db, ids) if each.manner not in handled]):
            return
        start_ms, end_ms = self._ends_ms(previous)
        starts_earlier = any(part.readings.time_ms.min() < start_ms for part in arrival.parts)
        for older in olders:
            if starts_earlier or self._ends_ms(older)[1] > end_ms:
                self._withdraw_as_read_before(arrival, older.manner, ids)

    def _ends_ms(self, version: Version) -> tuple[int, int]:
        ends_ms = [end_ms for span in files.spans(self.db, [version.id]).values() for end_ms in span]
        return min(ends_ms, default=EVER), max(ends_ms, default=-EVER)

    def _follow_new_name(self, arrival: Arrival) -> None:
        """It may go on from a file that its assets had lately, as an export does that has its date in its name."""
        lately = files.latest_of_places(self.db, sorted(arrival.places - {0})[:_PLACES_ASKED])
        for manner in {self._last_manner, *(each.manner for each in lately)} - {self.manner}:
            if not self._withdraw_as_read_before(arrival, manner, None):
                for earlier in lately:
                    if earlier.manner == manner and earlier.size_bytes and has_grown(earlier, arrival.file):
                        self._withdraw_whole(arrival, earlier)

    def _withdraw_whole(self, arrival: Arrival, earlier: Version) -> None:
        spans = files.spans(self.db, [earlier.id])
        self._note_lost_headers(arrival, earlier.manner)
        self._withdraw(arrival, {place: Withdrawal([earlier.id], *span) for place, span in spans.items()})
        self._read_anew |= spans.keys()

    def _note_lost_headers(self, arrival: Arrival, manner: str | None) -> None:
        if arrival.unmatched and manner and manner != self.manner:
            with suppress(InputError):  # its base may no longer load
                self._lost_headers.note(arrival.unmatched, self._earlier.manner(manner)[0], self.filing.register)

    def replace(self, arrival: Arrival, previous: Version, first_ms: int, last_ms: int) -> None:
        """Withdraws what the file's earlier versions gave for the times that it covers now."""
        ids = set(files.version_ids(self.db, previous.path, previous.sheet))
        for span in self._covered(arrival, ids, first_ms, last_ms):
            self._withdraw(arrival, {place: Withdrawal(ids, *span) for place in files.spans(self.db, ids)})
        if previous.sha256 != arrival.version.sha256:
            self._name_staying(arrival, self._count(Withdrawal([previous.id], last_ms + 1)), "lie after its last time")

    def _covered(self, arrival: Arrival, ids: set[int], first_ms: int, last_ms: int) -> list[tuple[int, int]]:
        """One mistyped year in a file that is overwritten each night must not erase the past that lies between."""
        own_ms = (np.unique(part.readings.time_ms) for part in arrival.parts)
        times_ms = np.unique(np.concatenate([[first_ms, last_ms], *own_ms]))
        widest = int(np.diff(times_ms, append=times_ms[-1]).argmax())
        before_ms, after_ms = int(times_ms[widest]), int(times_ms[min(widest + 1, len(times_ms) - 1)])
        if 2 * (after_ms - before_ms) > last_ms - first_ms:
            count = self._count(Withdrawal(ids, before_ms + 1, after_ms - 1))
            if count > 2 * sum(len(part.readings) for part in arrival.parts):
                self._name_staying(arrival, count, "lie in a long gap between its times")
                return [(first_ms, before_ms), (after_ms, last_ms)]
        return [(first_ms, last_ms)]

    def _count(self, withdrawal: Withdrawal) -> int:
        spans = files.spans(self.db, withdrawal.files).items()
        places = [place for place, (_, last_ms) in spans if last_ms >= withdrawal.first_ms]
        return sum(len(readings.given(self.db, place, withdrawal)) for place in places)

    def _name_staying(self, arrival: Arrival, count: int, where: str) -> None:
        if count:
            self._warnings.append(
                f"{arrival.file}: {count:,} reading(s) that it gave before {where}, and stay. "
                "If they are wrong, take them out with 'faultwise store forget'."
            )

    def _withdraw_as_read_before(self, arrival: Arrival, manner: str | None, ids: Collection[int] | None) -> bool:
        """Tonight's content, read in an earlier manner, shows just which stored readings came from it.

        They are among those of the versions `ids` or, for a new file, of any. False if it cannot be read so.
        """
        if (gave := self._earlier.gave(arrival.file, manner)) is None:
            return False
        withdrawals, gives = {}, dict(by_place(arrival.parts)) if ids is None else {}
        for place, rows in gave.items():
            span = int(rows["time_ms"].min()), int(rows["time_ms"].max())
            if own := self._repeated(place, span, rows, gives.get(place, rows[:0])) if ids is None else ids:
                withdrawals[place] = Withdrawal(own, *span, partial(found_in, others=rows))
        self._note_lost_headers(arrival, manner)
        self._withdraw(arrival, withdrawals, gave.__getitem__)
        self._read_anew |= withdrawals.keys()
        return True

    def _repeated(self, place: int, span: tuple[int, int], gave: Packed, gives: Packed) -> list[int]:
        """The versions that a new file continues under another name, if it no longer `gives` all that it `gave`."""
        base = self.filing.register.bases.get(self.filing.assets[place].asset.base)
        if base and found_in(gave, self._earlier.as_stored(gives, place, base)).all():
            return []
        covering = files.covering(self.db, place, span[0], span[1] + 1)
        ids = [each.id for each in files.read_otherwise(self.db, covering, self.manner)]
        return files_repeated(readings.given(self.db, place, Withdrawal(ids, *span)), gave) if ids else []

    def _withdraw(
        self, arrival: Arrival, withdrawals: dict[int, Withdrawal], gave: Callable[[int], Packed] | None = None
    ) -> None:
        """To drop an asset from the register, or a signal or a name from the base, is no correction: its past stays.

        It goes only if the very same values have passed to another asset.
        """
        register = self.filing.register

        @cache
        def passed_on() -> set[bytes]:
            gained = arrival.places - {0} - withdrawals.keys()
            return {_digest(rows) for place, rows in by_place(arrival.parts if gained else []) if place in gained}

        for place, withdrawal in withdrawals.items():
            asset = self.filing.assets[place].asset
            is_dropped = not register.listed(asset.id) and (place in self._retired or register.default_base is None)
            if place not in arrival.places and is_dropped:
                if (
                    passed_on()
                    and _digest(gave(place) if gave else readings.given(self.db, place, withdrawal)) in passed_on()
                ):
                    self.filing.withdraw(place, withdrawal)
            elif asset.base in register.bases:
                known = {self.filing.series_ids.get(name, 0) for name in self._series_of(asset.base)}
                known -= self._unread_series(arrival) if arrival.unmatched else set()
                self.filing.withdraw(place, replace(withdrawal, only=partial(_of_series, [*known], withdrawal.only)))
            else:
                self.filing.withdraw(place, withdrawal)

    def _unread_series(self, arrival: Arrival) -> set[int]:
        """Those that the file gives no more, since the base has lost the name that it has for them."""
        ids = self._lost_headers.ids_of(arrival.unmatched)
        return {id for name, id in self.filing.series_ids.items() if name.partition("=")[0] in ids} - arrival.series

    def warnings(self) -> Iterator[str]:
        """Once all is stored."""
        yield from self._warnings
        removed, assets = self.filing.removed, self.filing.assets
        if removed:
            names = shortlist(sorted(assets[place].asset.id for place in removed))
            yield f"Corrected: {removed.total():,} stored reading(s) of {names} gave way to what the files say now."
        ids: set[int] = set()
        for place in self._read_anew & removed.keys():
            ids.update(np.unique(READINGS.read(self.db, assets[place].number, READING, None, None)["file"]).tolist())
        is_alike = cache(lambda manner: manner is not None and read_alike(self.db, manner, self.manner))
        earlier = files.read_otherwise(self.db, ids, self.manner)
        if paths := sorted({each.path for each in earlier if not is_alike(each.manner)}):
            yield (
                f"The same assets keep what was read in an earlier way from {shortlist(paths, 5)}, since that content "
                "was not among tonight's. If it is wrong too, run it again, or use 'faultwise store forget'."
            )


def _of_series(known: list[int], only: Callable[[Packed], Flags] | None, rows: Packed) -> Flags:
    is_known = np.isin(rows["series"], known)
    return is_known & only(rows) if only else is_known
