"""Plain data to models, noting every fault and keeping what is sound, so that later checks can still run."""

import copy
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, get_args

from pydantic import BaseModel, TypeAdapter, ValidationError

from faultwise.knowledge.errors import unknown_name
from faultwise.knowledge.laws import LAWS
from faultwise.knowledge.loading.yaml_tree import Path, Tree
from faultwise.knowledge.schema import Base

MAX_FAULTS = 300  # past this, one cause is at work and more lines do not help

_EXPECTED = {
    "dict_type": "expected names with values, such as 'name: value'.",
    "model_type": "expected keys with values, such as 'name: value'.",
    "tuple_type": "expected a list, such as [first, second].",
    "string_type": "expected text. Put it in quotes if it holds ': ' or brackets.",
    "int_parsing": "expected a whole number.",
    "int_type": "expected a whole number.",
}


def dotted(path: Path) -> str:
    """A path as people read it, counting list items from 1."""
    return ".".join(str(step + 1) if isinstance(step, int) else step for step in path)


@cache
def _base_adapter() -> TypeAdapter[Base]:
    """Building one takes longer than checking a small base."""
    Base.model_rebuild()  # the adapter then shares the model's own, which dumping needs too
    return TypeAdapter(Base)


def validate(model: Any, tree: Tree) -> tuple[Any, set[Path]]:
    """The sound part of the tree as `model` (None if there is none), and the paths left out as faulty."""
    adapter = _base_adapter() if model is Base else TypeAdapter(model)
    data, faulty = tree.data, set[Path]()
    while True:
        try:
            return adapter.validate_python(data), faulty
        except ValidationError as error:
            found = [(_path_in(data, detail["loc"]), detail) for detail in error.errors()]
        if not faulty:  # later rounds only trip over what was taken out
            data = copy.deepcopy(data)
            for path, detail in found[:MAX_FAULTS]:
                if detail["type"] == "too_short" and detail["input"]:
                    continue  # only because its items were refused
                message = _message(model, detail)
                shown = path[:-1] if detail["type"] == "extra_forbidden" else path
                tree.report(path, f"{dotted(shown)}: {message}" if shown else message)
        paths = {path for path, _ in found}
        faulty |= paths
        if () in paths:
            return None, faulty
        for path in sorted(paths, key=lambda path: (len(path), path[-1] if isinstance(path[-1], int) else 0))[::-1]:
            _remove(data, path)


def _path_in(data: Any, location: Path) -> Path:
    """The part of pydantic's location that is in the file; it adds steps for unions and shorthands."""
    path: list[str | int] = []
    for step in location:
        if (isinstance(data, dict) and step in data) or (isinstance(data, list) and isinstance(step, int)):
            data = data[step]  # type: ignore[index]
            path.append(step)
    return tuple(path)


def _remove(data: Any, path: Path) -> None:
    for step in path[:-1]:
        data = data[step]
    if path[0] == "cases" and len(path) == 2:
        data[path[-1]] = {"name": "", "expect": {}}  # later cases keep their numbers, and so their lines
    else:
        del data[path[-1]]


def _message(model: Any, detail: Mapping[str, Any]) -> str:
    kind, location = detail["type"], detail["loc"]
    if detail["input"] is None and any(isinstance(step, str) and step.isdigit() for step in location[-2:]):
        return "the value is missing. If this is the end of a number, write it with a decimal point."
    if kind == "value_error":
        return str(detail["ctx"]["error"])
    if kind == "missing":
        return f"{location[-1]!r} is missing."
    if kind == "extra_forbidden":
        hint = " Inside { }, put quotes around text that holds a comma." if detail["input"] is None else ""
        return unknown_name("key", str(location[-1]), _keys_at(model, location[:-1])) + hint
    if kind == "literal_error":
        return f"expected {detail['ctx']['expected']}, not {detail['input']!r}."
    if kind == "too_long":
        return f"at most {detail['ctx']['max_length']} entries are allowed here."
    if detail["input"] is None:
        return "the value is missing."
    return _EXPECTED.get(kind) or str(detail["msg"]).replace("Input should", "must") + "."


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _keys_at(annotation: Any, location: Path) -> list[str]:
    """The keys allowed in the group at pydantic's `location`."""
    models = list(_models_in(annotation))
    skip_name = False
    for step in location:
        if skip_name:
            skip_name = False
        elif step in LAWS and LAWS[str(step)] in models:
            models = [LAWS[str(step)]]
        elif found := [f for key, f in _fields(models).items() if key == step]:
            models = list(_models_in(found[0].annotation))
            skip_name = getattr(found[0].annotation, "__origin__", None) is dict
    return [key for key, field in _fields(models).items() if not field.exclude]


def _fields(models: list[type[BaseModel]]) -> dict[str, Any]:
    return {field.alias or name: field for model in models for name, field in model.model_fields.items()}
