"""A package's public names, imported on first use, so that a command does not wait for what it never calls."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any


def importing_on_use(package: str, modules: Mapping[str, str]) -> Callable[[str], Any]:
    """The package's `__getattr__`. `modules` gives each name's, within the package."""

    def find(name: str) -> Any:
        if name not in modules:
            raise AttributeError(f"module {package!r} has no attribute {name!r}")
        return getattr(import_module(f"{package}.{modules[name]}"), name)

    return find
