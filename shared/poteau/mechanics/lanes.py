"""Four numbers that compiled code works on in one vector instruction. Numba has no such type of its own.

They add, subtract, multiply and divide with one another and with plain numbers. `lesser`, `greater`, `where_below` and
`power` take either, so that a law is written once.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import extending, types
from numba.core import cgutils
from numba.extending import lower_builtin, models, register_model, type_callable

WIDTH = 4
Lanes = Any
"""Or a plain number. Only the compiler knows which."""

_intrinsic: Callable[[Callable[..., Any]], Callable[..., Lanes]] = extending.intrinsic
_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_INDEX = ir.IntType(32)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


_LANES = _LanesType()


@register_model(_LanesType)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: types.Type) -> None:
        super().__init__(manager, kind, _VECTOR)


def _packed(builder: ir.IRBuilder, values: list[ir.Value]) -> ir.Value:
    vector = ir.Constant(_VECTOR, ir.Undefined)
    for lane, value in enumerate(values):
        vector = builder.insert_element(vector, value, _INDEX(lane))
    return vector


def _lane_by_lane(operation: Callable[..., ir.Value]) -> Callable[..., ir.Value]:
    """Where any argument is in lanes, the plain numbers are first copied into every lane."""

    def lower(context: Any, builder: ir.IRBuilder, signature: Any, arguments: list[ir.Value]) -> ir.Value:
        values = []
        for value, kind in zip(arguments, signature.args, strict=True):
            if kind != _LANES:
                value = context.cast(builder, value, kind, types.float64)
                value = _packed(builder, [value] * WIDTH) if _LANES in signature.args else value
            values.append(value)
        return operation(builder, *values)

    return lower


def _typed(operation: Callable[..., ir.Value], *kinds: types.Type) -> tuple[Any, Callable[..., ir.Value]]:
    return (_LANES if _LANES in kinds else types.float64)(*kinds), _lane_by_lane(operation)


def _arithmetic(_: Any) -> Callable[[types.Type, types.Type], types.Type | None]:
    return lambda a, b: _LANES if _LANES in (a, b) else None


for _operators, _instruction in (
    ((operator.add, operator.iadd), ir.IRBuilder.fadd),
    ((operator.sub,), ir.IRBuilder.fsub),
    ((operator.mul,), ir.IRBuilder.fmul),
    ((operator.truediv,), ir.IRBuilder.fdiv),
):
    for _operator in _operators:
        type_callable(_operator)(_arithmetic)
        for _kinds in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
            lower_builtin(_operator, *_kinds)(_lane_by_lane(_instruction))


def _select(builder: ir.IRBuilder, a: ir.Value, b: ir.Value, below: ir.Value, otherwise: ir.Value) -> ir.Value:
    return builder.select(builder.fcmp_ordered("<", a, b), below, otherwise)


def _raised(builder: ir.IRBuilder, base: ir.Value, exponent: ir.Value) -> ir.Value:
    name = f"llvm.pow.v{WIDTH}f64" if base.type == _VECTOR else "llvm.pow.f64"
    function = cgutils.get_or_insert_function(builder.module, ir.FunctionType(base.type, [base.type] * 2), name)
    return builder.call(function, [base, exponent])


@_intrinsic
def lanes(_: Any, a: types.Type, b: types.Type, c: types.Type, d: types.Type) -> Any:
    return _LANES(*[types.float64] * WIDTH), lambda context, builder, signature, values: _packed(builder, values)


@_intrinsic
def where_below(_: Any, a: types.Type, b: types.Type, below: types.Type, otherwise: types.Type) -> Any:
    return _typed(_select, a, b, below, otherwise)


@_intrinsic
def lesser(_: Any, a: types.Type, b: types.Type) -> Any:
    return _typed(lambda builder, x, y: _select(builder, x, y, x, y), a, b)


@_intrinsic
def greater(_: Any, a: types.Type, b: types.Type) -> Any:
    return _typed(lambda builder, x, y: _select(builder, y, x, x, y), a, b)


@_intrinsic
def power(_: Any, base: types.Type, exponent: types.Type) -> Any:
    return _typed(_raised, base, exponent)


@_intrinsic
def total(_: Any, vector: types.Type) -> Any:
    def lower(context: Any, builder: ir.IRBuilder, signature: Any, arguments: list[ir.Value]) -> ir.Value:
        a, b, c, d = (builder.extract_element(arguments[0], _INDEX(lane)) for lane in range(WIDTH))
        return builder.fadd(builder.fadd(a, c), builder.fadd(b, d))

    return types.float64(_LANES), lower
