"""A bundle of arrays and numbers that a kernel gets as one pointer.

numba passes a named tuple field by field, and each array as seven values. Calls between kernels then have
a hundred arguments, which makes them slow to run unless inlined, and very slow to compile if they are.
"""

import hashlib
from dataclasses import dataclass, fields
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import NativeValue, infer_getattr, lower_getattr_generic, models, register_model, unbox
from numba.np.arrayobj import populate_array

_WORD = ir.IntType(64)


@dataclass(frozen=True, eq=False)
class Struct:
    """Subclass it as a frozen dataclass.

    Kernels see the fields that are numbers, contiguous arrays, single records, other structs or None.
    They may write into the arrays and records. A field that is None has a type of its own, so numba leaves
    out the code behind `if argument is not None`.
    """

    def __post_init__(self) -> None:
        words: list[int] = []
        layout = []
        for field in fields(self):
            if described := _describe(getattr(self, field.name)):
                layout.append((field.name, described[0], len(words)))
                words += described[1]
        memory = np.array(words, np.int64)
        # The frozen fields keep alive all that the words point to.
        vars(self).update(
            _memory=memory,
            _address=memory.ctypes.data,
            _numba_type_=_struct_type(type(self).__name__, tuple(layout)),
        )


class StructType(types.Type):  # type: ignore[misc]
    def __init__(self, name: str, layout: tuple[tuple[str, Any, int], ...]) -> None:
        self.layout = {field: (kind, word) for field, kind, word in layout}
        super().__init__(f"{name}_{hashlib.sha256(str(layout).encode()).hexdigest()[:10]}")


_struct_type = cache(StructType)


@cache
def _array_type(dtype: np.dtype[Any], dimensions: int) -> Any:
    return types.Array(from_dtype(dtype), dimensions, "C") if dimensions else from_dtype(dtype)


def _describe(value: Any) -> tuple[Any, list[int]] | None:
    if isinstance(value, np.ndarray):
        if not value.flags.c_contiguous:
            raise ValueError("A struct's arrays must be contiguous.")
        return _array_type(value.dtype, value.ndim), [value.ctypes.data, *value.shape]
    if isinstance(value, np.void):  # The one record of an array.
        return _array_type(value.dtype, 0), [np.asarray(value.base).ctypes.data]
    if isinstance(value, Struct):
        return vars(value)["_numba_type_"], [vars(value)["_address"]]
    if isinstance(value, bool | np.bool_):
        return types.boolean, [int(value)]
    if isinstance(value, int | np.integer):
        return types.int64, [int(value)]
    if isinstance(value, float):
        return types.float64, [int(np.float64(value).view(np.int64))]
    return (types.none, []) if value is None else None


@register_model(StructType)
class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, kind: StructType) -> None:
        super().__init__(manager, kind, _WORD.as_pointer())


@infer_getattr
class _Fields(AttributeTemplate):  # type: ignore[misc]
    key = StructType

    def generic_resolve(self, struct: StructType, field: str) -> Any:
        return struct.layout[field][0] if field in struct.layout else None


@unbox(StructType)  # type: ignore[untyped-decorator]
def _unbox(_: StructType, struct: Any, boxing: Any) -> Any:
    address = boxing.pyapi.object_getattr_string(struct, "_address")
    pointer = boxing.builder.inttoptr(boxing.pyapi.long_as_longlong(address), _WORD.as_pointer())
    boxing.pyapi.decref(address)
    return NativeValue(pointer)


@lower_getattr_generic(StructType)  # type: ignore[untyped-decorator]
def _read_field(context: Any, builder: Any, struct: StructType, pointer: Any, field: str) -> Any:
    kind, first = struct.layout[field]

    def word(offset: int = 0) -> Any:
        value = builder.load(builder.gep(pointer, [_WORD(first + offset)]))
        # No store can change it, so LLVM may keep it in a register.
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value

    if kind == types.none:
        return context.get_dummy_value()
    if kind == types.boolean:
        return cgutils.is_true(builder, word())
    if kind in (types.int64, types.float64):
        return builder.bitcast(word(), context.get_value_type(kind))
    if not isinstance(kind, types.Array):
        return builder.inttoptr(word(), context.get_value_type(kind))
    array = context.make_array(kind)(context, builder)
    shape = [word(1 + axis) for axis in range(kind.ndim)]
    strides = [_WORD(context.get_abi_sizeof(context.get_data_type(kind.dtype)))]
    for length in reversed(shape[1:]):
        strides.insert(0, builder.mul(strides[0], length))
    populate_array(array, builder.inttoptr(word(), array.data.type), shape, strides, strides[-1], None)
    return array._getvalue()
