"""The exceptions. The extension raises these for their namesakes in C++."""


class Error(Exception):
    """The base of every error that Graft raises, apart from `TypeError`, `OSError` and `MemoryError`."""

    def __str__(self) -> str:
        # The details are in `args` too, so that an error survives pickling.
        return str(self.args[0]) if self.args else ""


class UsageError(Error, ValueError):
    """A call had a bad argument or came at the wrong time. The call changed nothing."""


class ContractError(UsageError):
    """A propagator broke the callback contract. It has the `propagator`'s name, the `literal` and the `rule`."""

    def __init__(self, message: str, propagator: str, literal: int | None, rule: str) -> None:
        super().__init__(message, propagator, literal, rule)
        self.propagator, self.literal, self.rule = propagator, literal, rule


class SortError(UsageError):
    """An argument of an SMT operator has the wrong sort, or there are too few or too many."""


class Undecidable(UsageError):
    """A formula has a nonlinear term. Such terms can be evaluated, but not solved."""


class Stopped(Error):
    """A call that has no way to answer "unknown" was stopped, or reached a limit."""


class InputError(Error):
    """A file could not be read or understood. It has the `file`, the `line` or 0, and the `cause`."""

    def __init__(self, message: str, file: str, line: int, cause: str) -> None:
        super().__init__(message, file, line, cause)
        self.file, self.line, self.cause = file, line, cause
