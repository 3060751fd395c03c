"""Arithmetic in kernels on sixteen numbers at once, for which processors have instructions.

A value has sixteen *lanes*, and is one row of an array from `lane_array`. Operators work lane by lane, and a
plain number counts in every lane. numba's own vectoriser gives up on loops this short.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types

LANES = 16
_CACHE_LINE = 64
_intrinsic: Any = extending.intrinsic
_overload: Any = extending.overload


def lane_array(rows: int, dtype: type = np.float32) -> np.ndarray:
    """Zeros. No row straddles two cache lines, which would halve the speed."""
    room: np.ndarray = np.zeros(rows * LANES + _CACHE_LINE, dtype)
    first = -room.ctypes.data % _CACHE_LINE // room.itemsize
    return room[first : first + rows * LANES].reshape(rows, LANES)


class _Lanes(types.Type):
    def __init__(self, element: Any) -> None:
        self.element = element
        super().__init__(f"lanes of {element}")


@extending.register_model(_Lanes)
class _Model(extending.models.PrimitiveModel):
    def __init__(self, models: Any, kind: _Lanes) -> None:
        super().__init__(models, kind, ir.VectorType(models.lookup(kind.element).get_value_type(), LANES))


def _row(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array, index = signature.args[:2]
    data = context.make_array(array)(context, builder, values[0]).data
    rows = builder.bitcast(data, context.get_value_type(_Lanes(array.dtype)).as_pointer())
    return builder.gep(rows, [context.cast(builder, values[1], index, types.intp)])


def _converted(context: Any, builder: Any, value: Any, given: Any, wanted: _Lanes) -> Any:
    """From a plain number, or from lanes that are no more precise."""
    vector, whole = context.get_value_type(wanted), ir.IntType(32)
    if isinstance(given, _Lanes):
        return value if given == wanted else builder.fpext(value, vector)
    number = context.cast(builder, value, given, wanted.element)
    first = builder.insert_element(ir.Constant(vector, None), number, whole(0))
    return builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(whole, LANES), None))


@_intrinsic
def get(_typing: Any, array: Any, row: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_row(context, builder, signature, values), align=4)

    return _Lanes(array.dtype)(array, row), emit


@_intrinsic
def put(_typing: Any, array: Any, row: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        lanes = _converted(context, builder, values[2], value, _Lanes(array.dtype))
        builder.store(lanes, _row(context, builder, signature, values), align=4)

    return types.none(array, row, value), emit


@_intrinsic
def each(_typing: Any, number: Any) -> Any:
    """The number in every lane, as precise as it is."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return _converted(context, builder, values[0], number, signature.return_type)

    return _Lanes(number)(number), emit


def _lane_by_lane(instruction: Callable[[Any, Any, Any], Any]) -> Any:
    """The result is as precise as the first lanes that are given."""

    def typed(_typing: Any, left: Any, right: Any) -> Any:
        kind = left if isinstance(left, _Lanes) else right

        def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
            pairs = zip(values, signature.args, strict=True)
            return instruction(builder, *(_converted(context, builder, *pair, kind) for pair in pairs))

        return kind(left, right), emit

    return _intrinsic(typed)


def _teach(symbol: Any, instruction: Callable[[Any, Any, Any], Any]) -> None:
    function = _lane_by_lane(instruction)

    def for_lanes(left, right):  # type: ignore[no-untyped-def]  # numba compares it with the lambda
        if isinstance(left, _Lanes) or isinstance(right, _Lanes):
            return lambda left, right: function(left, right)
        return None

    _overload(symbol, jit_options={"forceinline": True, "_nrt": False})(for_lanes)


_teach(operator.add, ir.IRBuilder.fadd)
_teach(operator.sub, ir.IRBuilder.fsub)
_teach(operator.mul, ir.IRBuilder.fmul)
_teach(operator.truediv, ir.IRBuilder.fdiv)
larger = _lane_by_lane(lambda code, a, b: code.select(code.fcmp_ordered(">", a, b), a, b))
smaller = _lane_by_lane(lambda code, a, b: code.select(code.fcmp_ordered("<", a, b), a, b))
one_if_over = _lane_by_lane(lambda code, a, b: code.uitofp(code.fcmp_ordered(">", a, b), a.type))
