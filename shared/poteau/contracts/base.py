"""What every contract has in common."""

from functools import cache
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field

Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Point2 = tuple[float, float]
Point3 = tuple[float, float, float]


class Contract(BaseModel):
    """An immutable, hashable record. A misspelt field is an error, so that no load is ever dropped in silence."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    def __reduce__(self) -> tuple[Any, ...]:
        """Records cross between processes by the hundred thousand, and pydantic's own form is twice the size."""
        return restore, (type(self), self.__dict__)


Record = TypeVar("Record", bound=Contract)
_set = object.__setattr__


def restore(kind: type[Record], values: dict[str, Any]) -> Record:
    """A record of values that are known to be good, which are not validated. Every field is given, in its order."""
    record = object.__new__(kind)
    _set(record, "__dict__", values)
    _set(record, "__pydantic_fields_set__", _every_field(kind))
    _set(record, "__pydantic_extra__", None)
    _set(record, "__pydantic_private__", None)
    return record


@cache
def _every_field(kind: type[Contract]) -> set[str]:
    """One set serves all records of a kind, since they are frozen."""
    return set(kind.model_fields)
