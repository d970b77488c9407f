"""Which cells of a column of events mean a failure. Where a value could mean either, nothing is guessed."""

import re
from collections.abc import Sequence

from faultwise.knowledge.fields import yes_or_no
from faultwise.knowledge.headers import folded, name_key


def _keys(words: str) -> frozenset[str]:
    return frozenset(map(name_key, words.split()))


_FAILED = _keys(
    "event fail failed failure dead died death broken breakdown faulty defective uncensored ausfall ausgefallen "
    "falla fallo panne отказ отказал событие відмова відмовив подія"
)
_WORKING = _keys(
    "censored suspended suspension survived survivor surviving alive running working service operating operation "
    "operational intact healthy unfailed ok zensiert betrieb censurado работает работе исправен эксплуатации "
    "працює роботі справний експлуатації"
)
_NEGATIONS = _keys("not no non never out nicht не ні")
_FILLERS = _keys("is has was still in of unit right flag indicator status observed occurred y/n yes/no 1/0 0/1 в у")
_LETTERS = {"f": True, "c": False, "s": False, "right": False}
_LEGEND = re.compile(r"(\w+)\s*=\s*([^\W\d]+(?: [^\W\d]+)*)")


def says_failed(text: str) -> bool | None:
    """True for `failed` or `out of service`, False for `still running` or `not failed`; None if it does not say."""
    words = [word for word in folded(text).split() if word not in _FILLERS]
    named = [word for word in words if word not in _NEGATIONS]
    if len(named) != 1 or named[0] not in _FAILED | _WORKING:
        return None
    return (named[0] in _FAILED) == (len(words) % 2 == 1)


def yes_means_failed(header: str) -> bool | None:
    """By a legend such as `status (1 = running)`, or else by the name. `censor` is used both ways."""
    for value, words in _LEGEND.findall(header):
        if (yes := yes_or_no(value)) is not None and (failed := says_failed(words)) is not None:
            return yes == failed
    return None if "=" in header else says_failed(re.split(r"[(\[]", header)[0])


def is_survival_status(header: str, texts: Sequence[str]) -> bool:
    """1 and 0 under `status`: the convention of survival data, which scripts written for release 5dff023 rely on."""
    return name_key(header) in ("status", "state") and all(is_among(text, ("0", "1")) for text in texts)


def meanings(texts: Sequence[str], yes_fails: bool | None) -> list[bool | None]:
    """Whether each of a column's distinct texts is a failure; None where that is not certain."""
    true_false = {"t": "true", "f": "false"} if "t" in map(name_key, texts) else {}

    def meaning(text: str) -> bool | None:
        if (yes := yes_or_no(true_false.get(name_key(text), text))) is not None:
            return None if yes_fails is None else yes == yes_fails
        return _LETTERS.get(name_key(text), says_failed(text))

    return list(map(meaning, texts))


def is_among(text: str, values: Sequence[str]) -> bool:
    """In any letter case, and with a spreadsheet's 1.0 as 1."""
    keys = [re.sub(r"(?<=\d)[.,]0+$", "", each.strip().casefold()) for each in (text, *values)]
    return keys[0] in keys[1:]
