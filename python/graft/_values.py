"""Plain values that several modules pass to the extension, or get from it."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from . import _native
from ._errors import UsageError

FilePath = str | os.PathLike[str]
OptionValue = str | int | bool
ShouldStop = Callable[[], object] | None
F = TypeVar("F", bound=Callable[..., Any])


class Counters(Mapping[str, Any]):
    """A snapshot of statistics, with the names that they have in C++. Read them as attributes or as a dict."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self.__dict__.update(fields)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"there is no counter {name!r}, but {', '.join(self.__dict__)}")

    def __getitem__(self, name: str) -> Any:
        return self.__dict__[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.__dict__)

    def __len__(self) -> int:
        return len(self.__dict__)

    def __repr__(self) -> str:
        return f"Counters({self.__dict__})"


def option_texts(options: Mapping[str, OptionValue]) -> list[tuple[str, str]]:
    """Keywords as the names and texts of the command line."""
    return [
        (name.replace("_", "-"), ("on" if value else "off") if isinstance(value, bool) else str(value))
        for name, value in options.items()
    ]


def option_values(texts: Iterable[tuple[str, str]]) -> dict[str, OptionValue]:
    """The inverse of `option_texts`."""
    switches = {"on": True, "off": False}
    return {
        name.replace("-", "_"): int(text) if text.isdigit() else switches.get(text, text) for name, text in texts
    }


def describe_options() -> dict[str, str]:
    """The keywords of `Solver`, each with a line of help."""
    return {
        name.replace("-", "_"): f"{text} ({'|'.join(choices) or 'a whole number'})"
        for name, text, choices in _native.describe_options()
    }


def file_name(path: FilePath) -> str:
    """A path as the extension takes it."""
    name = os.fsdecode(path)
    if "\0" in name:
        raise UsageError("a file name cannot hold a null character")
    return name


def default_hook(method: F) -> F:
    """Marks a hook that C++ need not call."""
    setattr(method, "is_default_hook", True)
    return method


def required_hook(method: F) -> F:
    """Marks a hook whose default only raises."""
    setattr(method, "is_required_hook", True)
    return method


@default_hook
def no_hook(*arguments: object) -> Any:
    """Stands in for a callback that was not given."""
