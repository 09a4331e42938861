"""The errors that dspcert raises on purpose."""


class DspcertError(Exception):
    """The root of all dspcert errors."""


class InputError(DspcertError, ValueError):
    """An argument or a file is not valid."""


class InputTypeError(InputError, TypeError):
    """A value has the wrong type."""


class PreconditionError(InputError):
    """The input is valid, but outside what an algorithm or a lemma accepts."""


class CheckError(DspcertError, ValueError):
    """A certificate or a claim does not hold."""


class MissingExtraError(DspcertError, ImportError):
    """A feature needs an optional dependency that is not installed."""


def require_type(value: object, expected: type, field: str) -> None:
    if not isinstance(value, expected):
        raise InputTypeError(
            f"{field} must be of type {expected.__name__}, got {type(value).__name__}"
        )
