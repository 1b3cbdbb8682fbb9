"""Checks plain data against a settings class, and words the first fault for a person."""

from collections.abc import Mapping, Sequence
from typing import TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from ..errors import InputError, unknown

AnySettings = TypeVar("AnySettings", bound=BaseModel)

_ALLOWED = {
    "greater_than_equal": "It must be {ge:,.15g} or more.",
    "greater_than": "It must be more than {gt:,.15g}.",
    "less_than_equal": "It must be {le:,.15g} or less.",
    "literal_error": "It must be {expected}.",
    "float_type": "It must be a number.",
    "finite_number": "It must be a finite number.",
    "int_type": "It must be a whole number.",
    "bool_type": "It must be true or false.",
    "string_type": "It must be text in quotes.",
    "string_too_short": "It cannot be empty.",
    "string_too_long": "It can have at most {max_length} characters.",
    "too_short": "It needs at least {min_length}.",
    "too_long": "It can have at most {max_length:,}.",
    "tuple_type": "It must be a list.",
    "model_type": "It must be a table of keys.",
    "dict_type": "It must be a table of keys.",
    "value_error": "{error}",
}


def checked(settings: type[AnySettings], data: Mapping[str, object]) -> AnySettings:
    try:
        return settings.model_validate(data)
    except ValidationError as error:
        faults = error.errors()
        # A misspelt key also makes the right one go missing, and is the better thing to report.
        fault = next((each for each in faults if each["type"] == "extra_forbidden"), faults[0])
        raise _worded(settings, fault) from None


def _worded(settings: type[BaseModel], fault: ErrorDetails) -> InputError:
    location, value = fault["loc"], fault["input"]
    if fault["type"] == "extra_forbidden":
        where = f"key in {_path(location[:-1])}:" if location[:-1] else "key"
        return unknown(where, str(location[-1]), _keys_at(settings, location[:-1]))
    if fault["type"] == "missing":
        return InputError(f"{_path(location)} is missing.")
    allowed = f"{fault['msg']}."
    if fault["type"] in _ALLOWED:
        allowed = _ALLOWED[fault["type"]].format(**fault.get("ctx", {}))
    if isinstance(value, Mapping) and fault["type"] == "value_error":
        return InputError(f"{_path(location)}: {allowed}" if location else allowed)
    shown = f"a list of {len(value)}" if isinstance(value, list | tuple) else repr(value)[:80]
    return InputError(f"{_path(location)} is {shown}. {allowed}")


def _path(location: Sequence[int | str]) -> str:
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in location)
    return "".join(steps).removeprefix(".")


def _keys_at(settings: type[BaseModel], location: Sequence[int | str]) -> list[str]:
    for step in location:
        if step in settings.model_fields:
            settings = _settings_in(settings.model_fields[str(step)].annotation) or settings
    return list(settings.model_fields)


def _settings_in(annotation: object) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_settings_in, get_args(annotation))), None)
