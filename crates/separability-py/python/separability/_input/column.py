"""One column of NumPy, pandas, polars or plain Python, as the bytes that the native module reads.

No value passes through a type that could change it: integers stay integers beside a gap, and a float keeps
its precision. What has no array type here is written as text, for the rules of a file's cells to read.
pandas and polars are never imported: a value can only be theirs if its owner has imported them.
"""

import sys
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import cell

Mask = NDArray[np.bool_]

NO_CODE = np.iinfo(np.uint32).max
_SECONDS_PER_DAY = 86_400
# The power of ten that takes each of NumPy's units to seconds. Coarser units are converted first.
_EXPONENTS = {"s": 0, "ms": -3, "us": -6, "ns": -9, "ps": -12, "fs": -15, "as": -18}


class Column(NamedTuple):
    """A snapshot of a column, which later changes to its source do not touch."""

    name: str
    rows: int
    kind: str
    """The array type of `data`; or "text", "numerals" or "booleans", for 32-bit indices into `texts`."""
    data: bytes
    missing: bytes = b""
    """For an array type, a flag for each row, or nothing if there is no gap."""
    texts: Sequence[str] = ()
    exponent: int = 0
    """Integers count units of ten to this power."""
    notation: str = "plain"
    """"plain", "date" (days since 1970), "datetime" (seconds since 1970) or "time" (since midnight)."""
    is_categorical: bool = False
    """Whether a subgroup must take it as categories, whatever they look like."""
    convention: str = ""
    """For text, what is not to be found from the cells: the decimal mark ("point" or "comma"), the order of
    day and month ("dmy" or "mdy"), or that each value is a category, even NA ("declared")."""
    was_zoned: bool = False
    """Whether its instants were taken to UTC from another zone."""
    na: Sequence[str] = ()
    """Further values that stand for a gap."""


def is_from(library: str, value: object, *classes: str) -> bool:
    """Whether a value is of one of these classes of a library, which need not be installed."""
    module = sys.modules.get(library)
    return module is not None and isinstance(value, tuple(getattr(module, name) for name in classes))


def encode(name: str, values: Any) -> Column:
    try:
        return _of_anything(cell.encodable(name), values)
    except TypeError as error:
        raise TypeError(f"column {name!r}: {error}") from None


def _of_anything(name: str, values: Any) -> Column:
    if is_from("pandas", values, "DataFrame") or is_from("polars", values, "DataFrame"):
        if values.shape[1] != 1:
            raise TypeError(f"give one column, not a frame of {values.shape[1]}")
        values = values[values.columns[0]]
    if is_from("polars", values, "Series"):
        return _of_polars(name, values)
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(values, pandas.Series | pandas.Index | pandas.api.extensions.ExtensionArray):
        return _of_pandas(name, values if isinstance(values, pandas.Series) else pandas.Series(values))
    if is_from("pyarrow", values, "Array", "ChunkedArray"):
        return _of_arrow(name, values)
    if hasattr(values, "__array__"):
        array = np.asanyarray(values)
        if array.ndim == 0 or array.shape[1:] not in ((), (1,)):
            raise TypeError(f"give one value for each row, not an array of shape {array.shape}")
        mask = np.ma.getmaskarray(array).reshape(-1) if np.ma.is_masked(array) else None
        return _of_array(name, np.asarray(array).reshape(-1), mask)
    if isinstance(values, str | bytes | Set | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"give a sequence with one value for each row, not {type(values).__name__}")
    return _of_objects(name, list(values))


def _of_pandas(name: str, series: Any) -> Column:
    pandas = sys.modules["pandas"]
    dtype = series.dtype
    if isinstance(dtype, np.dtype):
        return _of_array(name, series.to_numpy())
    if isinstance(dtype, pandas.DatetimeTZDtype):
        return _from_zone(_of_array(name, series.dt.tz_convert(None).to_numpy()), dtype.tz)
    if dtype.kind in "biuf" and hasattr(dtype, "numpy_dtype"):
        filled = series.to_numpy(dtype=dtype.numpy_dtype, na_value=dtype.numpy_dtype.type(0))
        return _of_array(name, filled, series.isna().to_numpy())
    if isinstance(dtype, pandas.SparseDtype):
        gaps = np.asarray(series.isna())
        return _of_present(name, series.array[~gaps].to_dense(), gaps)
    if isinstance(dtype, pandas.ArrowDtype):
        return _of_arrow(name, series.array.__arrow_array__())
    if isinstance(dtype, pandas.CategoricalDtype):
        categories = dtype.categories
        # Iterating over an index would widen its float32 to float.
        distinct = list(categories.to_numpy() if categories.dtype.kind == "f" else categories)
        return _declared(_of_distinct(name, series.cat.codes.to_numpy(), distinct))
    codes, distinct = series.factorize()
    return _of_distinct(name, codes, list(distinct))


def _of_polars(name: str, series: Any) -> Column:
    polars = sys.modules["polars"]
    dtype = series.dtype
    gaps = series.is_null().to_numpy()
    if dtype in (polars.String, polars.Categorical, polars.Enum):
        texts = series.cast(polars.String)
        distinct = texts.drop_nulls().unique(maintain_order=True)
        codes = texts.cast(polars.Enum(distinct)).to_physical().cast(polars.Int64).fill_null(-1).to_numpy()
        column = _of_distinct(name, codes, distinct.to_list())
        return column if dtype == polars.String else _declared(column)
    if dtype.is_temporal():
        # The physical values of a zoned column are in UTC.
        ticks = _of_array(name, series.to_physical().fill_null(0).to_numpy(), gaps)
        if dtype == polars.Date:
            return ticks._replace(notation="date")
        if dtype == polars.Time:
            return ticks._replace(notation="time", exponent=_EXPONENTS["ns"])
        notation = "datetime" if dtype == polars.Datetime else "plain"
        ticks = ticks._replace(notation=notation, exponent=_EXPONENTS[dtype.time_unit])
        return _from_zone(ticks, getattr(dtype, "time_zone", None))
    if dtype == polars.Boolean:
        return _of_array(name, series.fill_null(False).to_numpy(), gaps)._replace(texts=("false", "true"))
    if dtype.is_float() or (dtype.is_integer() and not str(dtype).endswith("128")):
        return _of_array(name, series.fill_null(0).to_numpy(), gaps)
    return _of_objects(name, series.to_list())


def _of_arrow(name: str, array: Any) -> Column:
    pyarrow = sys.modules["pyarrow"]
    types, own = pyarrow.types, array.type
    if types.is_dictionary(own):
        return _of_arrow_dictionary(name, getattr(array, "chunks", [array]))
    if str(own) in ("string_view", "binary_view"):
        # Views cannot be filtered.
        return _of_objects(name, array.to_pylist())
    if types.is_time(own):
        ticks = _of_arrow(name, array.cast(f"int{own.bit_width}"))
        return ticks._replace(notation="time", exponent=_EXPONENTS[own.unit])
    # Its own conversion to NumPy would turn integers into floats to mark a gap.
    column = _of_present(name, np.asarray(array.drop_null()), np.asarray(array.is_null()))
    return _from_zone(column, getattr(own, "tz", None))


def _of_arrow_dictionary(name: str, chunks: list[Any]) -> Column:
    """Each chunk has a dictionary of its own."""
    codes = [np.zeros(0, np.int64)]
    values: list[Any] = []
    for chunk in chunks:
        own = np.asarray(chunk.indices.cast("int64").fill_null(-1))
        codes.append(np.where(own < 0, -1, own + len(values)))
        # `to_pylist` would widen float32 to float.
        is_float = sys.modules["pyarrow"].types.is_floating(chunk.dictionary.type)
        values += list(np.asarray(chunk.dictionary)) if is_float else chunk.dictionary.to_pylist()
    return _declared(_of_distinct(name, np.concatenate(codes), values))


def _declared(column: Column) -> Column:
    """A categorical type has gaps of its own, so every one of its values is a value."""
    return column._replace(is_categorical=True, convention="declared")


def _from_zone(column: Column, zone: object) -> Column:
    return column._replace(was_zoned=zone is not None and str(zone) != "UTC")


def _of_present(name: str, present: NDArray[Any], gaps: Mask) -> Column:
    array = np.zeros(len(gaps), present.dtype)
    array[~gaps] = present
    return _of_array(name, array, gaps)


def _of_array(name: str, array: NDArray[Any], gaps: Mask | None = None) -> Column:
    kind = array.dtype.kind
    if kind == "b":
        return _of_codes(name, "booleans", array, ("False", "True"), gaps)
    if kind in "iu":
        return _of_numbers(name, "int64" if kind == "i" else "uint64", array, gaps)
    if kind == "f" and array.itemsize in (4, 8):
        return _of_floats(name, array, gaps)
    if kind in "mM":
        return _of_times(name, array, gaps)
    if kind in "cV":
        raise TypeError(f"values of type {array.dtype} are neither real numbers nor categories")
    # `tolist` would turn floats of other widths into doubles.
    values = list(array) if kind == "f" else array.tolist()
    for row in () if gaps is None else np.flatnonzero(gaps):
        values[row] = None
    return _of_objects(name, values)


def _of_numbers(name: str, kind: str, array: NDArray[Any], gaps: Mask | None) -> Column:
    # Naming the type also gives the machine's byte order.
    data = np.ascontiguousarray(array, dtype=kind).tobytes()
    return Column(name, len(array), kind, data, gaps.tobytes() if gaps is not None and gaps.any() else b"")


def _of_floats(name: str, array: NDArray[Any], gaps: Mask | None) -> Column:
    gaps = np.isnan(array) if gaps is None else gaps | np.isnan(array)
    _refuse_infinities(name, np.isinf(array) & ~gaps)
    return _of_numbers(name, f"float{8 * array.itemsize}", array, gaps)


def _refuse_infinities(name: str, is_infinite: Mask) -> None:
    if is_infinite.any():
        raise ValueError(
            f"row {is_infinite.argmax()} (from 0): column {name!r} has infinity, which is not a finite "
            "number; correct it, or make it NaN for a missing value"
        )


def _of_times(name: str, array: NDArray[Any], gaps: Mask | None) -> Column:
    """Instants are dates if all fall at midnight, which is how pandas holds dates. Durations are seconds."""
    is_instant = array.dtype.kind == "M"
    unit, _ = np.datetime_data(array.dtype)
    if not is_instant and unit in ("Y", "M"):
        raise TypeError("years and months have no fixed length; convert the durations to days")
    unit = unit if unit in _EXPONENTS else "s"
    array = array.astype(f"{array.dtype.kind}8[{unit}]")
    gaps = np.isnat(array) if gaps is None else gaps | np.isnat(array)
    ticks = np.where(gaps, 0, array.view(np.int64))
    day = _SECONDS_PER_DAY * 10 ** -_EXPONENTS[unit]
    if is_instant and day <= np.iinfo(np.int64).max and not (ticks % day).any():
        return _of_numbers(name, "int64", ticks // day, gaps)._replace(notation="date")
    column = _of_numbers(name, "int64", ticks, gaps)
    return column._replace(notation="datetime" if is_instant else "plain", exponent=_EXPONENTS[unit])


def _of_objects(name: str, values: list[Any]) -> Column:
    types = set(map(type, values))
    if len(types) <= 1 and types <= {bool, int, float, np.bool_, np.int64, np.float64, np.float32}:
        array = np.array(values)
        # NumPy takes integers beyond 64 bits to floats or objects.
        if types != {int} or array.dtype.kind in "iu":
            return _of_array(name, array)
    if types == {str}:
        known: dict[Any, int] = {}
        codes = [known.setdefault(value, len(known)) for value in values]
        return _of_codes(name, "text", np.array(codes), list(known))
    return _of_distinct(name, np.arange(len(values)), values)


def _of_distinct(name: str, codes: NDArray[Any], values: list[Any]) -> Column:
    """Each code is an index into the values, or -1 for a gap."""
    _refuse_infinities(name, np.array([*map(cell.is_infinite, values), False])[codes])
    present = [value for value in values if not cell.is_missing(value)]
    known: dict[str, int] = {}
    own = [-1 if cell.is_missing(v) else known.setdefault(cell.written(v), len(known)) for v in values]
    codes = np.array([*own, -1])[codes]
    texts = list(known)
    if all(map(cell.is_instant, present)) and all(text.endswith(cell.MIDNIGHT) for text in texts):
        texts = [text.removesuffix(cell.MIDNIGHT) for text in texts]
    kind = "numerals" if all(map(cell.is_number, present)) else "text"
    if present and all(map(cell.is_boolean, present)):
        kind = "booleans"
    column = _of_codes(name, kind, codes, texts, codes < 0)
    # Numbers among text are written with a point, which no text beside them may turn into thousands.
    has_fractions = kind == "text" and any(cell.is_number(v) and "." in cell.written(v) for v in present)
    return column._replace(
        was_zoned=any(map(cell.is_off_utc, present)), convention="point" if has_fractions else ""
    )


def _of_codes(
    name: str, kind: str, codes: NDArray[Any], texts: Sequence[str], gaps: Mask | None = None
) -> Column:
    codes = codes.astype(np.uint32)
    if gaps is not None:
        codes[gaps] = NO_CODE
    return Column(name, len(codes), kind, codes.tobytes(), texts=list(map(cell.encodable, texts)))
