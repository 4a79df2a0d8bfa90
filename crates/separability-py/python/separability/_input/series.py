"""A column of pandas, polars, pyarrow, NumPy or plain Python, as a `Column`.

Only NumPy is ever imported: a value can be of another library only if the caller has imported that.
"""

import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import cell
from .arrays import EXPONENTS, of_array, of_distinct, of_objects
from .column import Column, Mask, is_from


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
        return of_array(name, np.asarray(array).reshape(-1), mask)
    if isinstance(values, str | bytes | Set | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"give a sequence with one value for each row, not {type(values).__name__}")
    return of_objects(name, list(values))


def _of_pandas(name: str, series: Any) -> Column:
    pandas = sys.modules["pandas"]
    dtype = series.dtype
    if isinstance(dtype, np.dtype):
        return of_array(name, series.to_numpy())
    if isinstance(dtype, pandas.DatetimeTZDtype):
        return _from_zone(of_array(name, series.dt.tz_convert(None).to_numpy()), dtype.tz)
    if dtype.kind in "biuf" and hasattr(dtype, "numpy_dtype"):
        filled = series.to_numpy(dtype=dtype.numpy_dtype, na_value=dtype.numpy_dtype.type(0))
        return of_array(name, filled, series.isna().to_numpy())
    if isinstance(dtype, pandas.SparseDtype):
        gaps = np.asarray(series.isna())
        return _of_present(name, series.array[~gaps].to_dense(), gaps)
    if isinstance(dtype, pandas.ArrowDtype):
        return _of_arrow(name, series.array.__arrow_array__())
    if isinstance(dtype, pandas.CategoricalDtype):
        categories = dtype.categories
        # Iterating over an index would widen its float32 to float.
        distinct = list(categories.to_numpy() if categories.dtype.kind == "f" else categories)
        return _declared(of_distinct(name, series.cat.codes.to_numpy(), distinct))
    codes, distinct = series.factorize()
    return of_distinct(name, codes, list(distinct))


def _of_polars(name: str, series: Any) -> Column:
    polars = sys.modules["polars"]
    dtype = series.dtype
    gaps = series.is_null().to_numpy()
    if dtype in (polars.String, polars.Categorical, polars.Enum):
        texts = series.cast(polars.String)
        distinct = texts.drop_nulls().unique(maintain_order=True)
        codes = texts.cast(polars.Enum(distinct)).to_physical().cast(polars.Int64).fill_null(-1).to_numpy()
        column = of_distinct(name, codes, distinct.to_list())
        return column if dtype == polars.String else _declared(column)
    if dtype.is_temporal():
        # The physical values of a zoned column are in UTC.
        ticks = of_array(name, series.to_physical().fill_null(0).to_numpy(), gaps)
        if dtype == polars.Date:
            return ticks._replace(notation="date")
        if dtype == polars.Time:
            return ticks._replace(notation="time", exponent=EXPONENTS["ns"])
        notation = "datetime" if dtype == polars.Datetime else "plain"
        ticks = ticks._replace(notation=notation, exponent=EXPONENTS[dtype.time_unit])
        return _from_zone(ticks, getattr(dtype, "time_zone", None))
    if dtype == polars.Boolean:
        return of_array(name, series.fill_null(False).to_numpy(), gaps)._replace(texts=("false", "true"))
    if dtype.is_float() or (dtype.is_integer() and not str(dtype).endswith("128")):
        return of_array(name, series.fill_null(0).to_numpy(), gaps)
    return of_objects(name, series.to_list())


def _of_arrow(name: str, array: Any) -> Column:
    pyarrow = sys.modules["pyarrow"]
    types, own = pyarrow.types, array.type
    if types.is_dictionary(own):
        return _of_arrow_dictionary(name, getattr(array, "chunks", [array]))
    if str(own) in ("string_view", "binary_view"):
        # Views cannot be filtered.
        return of_objects(name, array.to_pylist())
    if types.is_time(own):
        ticks = _of_arrow(name, array.cast(f"int{own.bit_width}"))
        return ticks._replace(notation="time", exponent=EXPONENTS[own.unit])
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
    return _declared(of_distinct(name, np.concatenate(codes), values))


def _declared(column: Column) -> Column:
    """A categorical type has gaps of its own, so every one of its values is a value."""
    return column._replace(is_categorical=True, convention="declared")


def _from_zone(column: Column, zone: object) -> Column:
    return column._replace(was_zoned=zone is not None and str(zone) != "UTC")


def _of_present(name: str, present: NDArray[Any], gaps: Mask) -> Column:
    array = np.zeros(len(gaps), present.dtype)
    array[~gaps] = present
    return of_array(name, array, gaps)
