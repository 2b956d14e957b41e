"""A design without its strengths. Each cites its own row or material, and so parts joints that look the same."""

from dataclasses import fields
from typing import TypeVar, cast

from ifc_hbk.model.basics import Strength
from ifc_hbk.model.keys import Key, replace
from ifc_hbk.model.memo import memo, shared

Value = TypeVar("Value")


def ungraded(value: Value) -> Value:
    if isinstance(value, Key):
        return cast(Value, _ungraded(value))
    if not (isinstance(value, tuple) and value):
        return value
    return cast(Value, None if isinstance(value, Strength) else tuple.__new__(type(value), map(ungraded, value)))


@memo()
def _ungraded(whole: Key) -> Key:
    return shared(replace(whole, **{field.name: ungraded(getattr(whole, field.name)) for field in fields(whole)}))
