"""Where several columns or names give one asset's signal: which is read, or whether the worst of them counts."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from faultwise.knowledge.errors import shortlist
from faultwise.monitoring.exports.column_names import IGNORE, PREFIX
from faultwise.monitoring.exports.readings import Readings
from faultwise.monitoring.exports.targets import Notes, Target
from faultwise.tables.questions import Answer, OpenQuestions, Question

K = TypeVar("K")


def without_rivals(
    targets: dict[K, Target], file: str, notes: Notes, *, synonyms_agree: bool = False
) -> dict[K, Target]:
    """Keeps the plainest name of each signal, or all its axes. Raises OpenQuestions if neither settles it.

    With `synonyms_agree`, as in a long export, names are rivals only if their prefixes differ.
    """
    rivals: dict[tuple[str, str], list[K]] = {}
    for key, target in targets.items():
        rivals.setdefault((target.asset.id if target.asset else "", target.column.id), []).append(key)

    def standing(key: K) -> tuple[bool, ...]:
        column = targets[key].column
        if synonyms_agree:
            return column.mapped or not column.prefix, not column.axis, not column.method
        is_converted = column.conversion is not None and not (column.mapped or column.axis)
        return column.mapped, not column.prefix, not column.axis, not column.method, not is_converted

    questions = []
    kept, ties = dict[K, Target](), dict[tuple[str, ...], list[Target]]()
    for (_, id), keys in rivals.items():
        only = targets[keys[0]].column
        if len(keys) == 1 and not (only.prefix or only.axis or only.method):
            kept[keys[0]] = targets[keys[0]]
            continue
        best = max(map(standing, keys))
        winners = {key: targets[key] for key in keys if standing(key) == best}
        own = list(winners.values())
        prefixes = {target.column.prefix for target in own if not target.column.mapped}
        if len(own) > 1 and len(prefixes) < 2 and _count_together(own, synonyms_agree):
            winners = {key: replace(target, is_one_of_several=True) for key, target in winners.items()}
            notes.together.setdefault(id, {}).update(dict.fromkeys(target.name for target in own))
        elif len(prefixes) > 1 or (len(own) > 1 and not synonyms_agree):
            ties[tuple(target.address for target in own)] = own
        elif len(own) == 1 and own[0].column.axis and re.search(r"[(\[][VA][)\]]", own[0].name):
            answers = Answer("if it is an axis", {own[0].address: id}), Answer("if not", {own[0].address: IGNORE})
            questions.append(Question(file, f"the letter in {own[0].name!r} may be an axis or a unit.", answers))
        kept |= winners
        for key in keys:
            if key not in winners:
                notes.outranked[targets[key].name] = f"{own[0].name!r} gives {id}"
            elif prefixes - {""}:
                notes.prefixed[targets[key].name] = id
            if key in winners and (method := targets[key].column.method):
                notes.methods[id] = method
    if ties or questions:
        raise OpenQuestions(*questions, *_questions(file, list(ties.values())))
    return kept


def _count_together(rivals: list[Target], synonyms_agree: bool) -> bool:
    """Axes do, and so do different names that the user gave to one signal."""
    names = {target.name for target in rivals}
    if rivals[0].column.kind != "signal" or len(names) < (2 if synonyms_agree else len(rivals)):
        return False
    return all(target.column.mapped for target in rivals) or len({target.column.axis for target in rivals}) > 1


def _questions(file: str, ties: list[list[Target]]) -> list[Question]:
    questions = []
    for tie in ties:
        names = list(dict.fromkeys(target.address for target in tie))
        answers = [
            Answer(f"to read only {name!r}", dict.fromkeys((other for other in names if other != name), IGNORE))
            for name in names[:2]
        ]
        if tie[0].column.kind == "signal":
            answers.append(Answer("to count the worst of them", dict.fromkeys(names, tie[0].column.id)))
        owners = dict.fromkeys(target.column.prefix or target.heading for target in tie)
        if len(owners) > 1 and all(owners) and tie[0].asset:
            answers.insert(0, Answer(f"if {shortlist(owners, 3)} are assets", {PREFIX: "asset"}))
        questions.append(Question(file, f"both {names[0]!r} and {names[-1]!r} are {tie[0].column.id}.", tuple(answers)))
    return questions


def worst_of(parts: Sequence[Readings], lower_is_worse: bool) -> Readings:
    """One reading for each asset and time, from several of one signal."""
    readings = Readings.joined(parts)
    order = np.lexsort((readings.value * (1 if lower_is_worse else -1), readings.time_ms, readings.asset))
    keep = np.ones(len(order), np.bool_)
    keep[order[1:]] = (np.diff(readings.asset[order]) != 0) | (np.diff(readings.time_ms[order]) != 0)
    return readings.where(keep)
