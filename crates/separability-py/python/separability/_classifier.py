"""What the classifiers share: fitting shapes by scikit-learn's conventions, and predicting from them."""

import inspect
from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from . import _stored
from ._input.column import is_from
from ._input.series import encode
from ._input.table import Unnamed
from ._result import Result
from ._warning import Note, warn

try:
    from sklearn.base import BaseEstimator, ClassifierMixin
    from sklearn.utils import check_consistent_length, column_or_1d
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_array, check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("this needs scikit-learn 1.6 or later; install pyseparability[sklearn]") from error


class ShapeClassifier(ClassifierMixin, BaseEstimator, ABC):
    classes_: NDArray[Any]
    result_: Result
    results_: list[Result]

    @abstractmethod
    def _search(self, keywords: dict[str, Any]) -> Result: ...

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Self:
        """Find the best shape, or one for each class, and keep them as ``results_``.

        Parameters
        ----------
        X : frame or array of shape (n_samples, n_features)
            It may have missing values.
        y : array of shape (n_samples,)
            The classes, matched with the rows by position.
        sample_weight : array of shape (n_samples,), optional
            What each row counts for in the score.
        """
        if y is None:
            raise ValueError(f"{type(self).__name__} requires y to be passed, but the target y is None")
        X = self._validated(X, reset=True)
        y = check_array(column_or_1d(y, warn=True), ensure_2d=False, dtype=None, input_name="y")
        check_consistent_length(X, y)
        check_classification_targets(y)
        classes, codes = np.unique(y, return_inverse=True)
        weights = _weights(sample_weight, len(y))

        names = _class_names(classes)
        targets = self._targets(classes)
        keywords = self.get_params() | _rows(X, np.array(names, dtype=object)[codes], weights)
        if keywords["time_limit"] is not None and len(targets) > 1:
            keywords["time_limit"] /= len(targets)
        results = [
            self._search(keywords | {"target": None if target is None else names[target]})
            for target in targets
        ]

        self.classes_ = classes
        self.results_ = results
        tallies = [_tally(result.contains(X), codes, weights, len(classes)) for result in results]
        self._shares = np.array([_shares(tally, _one_row(weights)) for tally in tallies])
        best = int(np.argmax([result.value for result in results]))
        self.result_ = results[best]
        inside = names.index(self.result_.target) if self.result_.target in names else 0
        if targets == [None] and classes.tolist() in ([0, 1], [-1, 1]) and inside == 0:
            text = f"the shape describes class {names[0]}, which scored best; `target` can ask for {names[1]}"
            note = Note("negative_class_chosen", text)
            self.result_._add_note(note)
            warn(note)
        votes = tallies[best][0]
        votes[inside] = -1
        self.inside_class_ = classes[inside]
        self.outside_class_ = classes[votes.argmax()]
        return self

    def _targets(self, classes: NDArray[Any]) -> list[int | None]:
        """The class of each shape, by its position. None leaves the choice to the search."""
        if self.target is not None:
            return [_position(self.target, classes)]
        return list(range(len(classes))) if len(classes) > 2 else [None]

    def predict(self, X: Any) -> NDArray[Any]:
        """Return ``inside_class_`` for the rows that the shape holds, and ``outside_class_`` for the rest.

        With a shape for each class, return the most probable class.
        """
        check_is_fitted(self, "result_")
        if len(self.results_) > 1:
            most_probable: NDArray[Any] = self.classes_[self.predict_proba(X).argmax(axis=1)]
            return most_probable
        choices = np.array([self.outside_class_, self.inside_class_], dtype=self.classes_.dtype)
        return choices[self._sides(X)[0]]

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Return each class's share of the training rows that lie on the same side of the shape.

        With a shape for each class, each share goes by that class's own shape, and they are scaled to add up
        to 1. The shapes were fitted to those rows, so the shares are too confident; for calibrated ones, use
        `sklearn.calibration.CalibratedClassifierCV`. One shape's `predict` follows its score and not these
        shares: a rare class can be predicted where its share is under a half.
        """
        check_is_fitted(self, "result_")
        sides = self._sides(X)
        if len(sides) == 1:
            shares = self._shares[0, sides[0]]
        else:
            shares = np.column_stack([self._shares[own, side, own] for own, side in enumerate(sides)])
        probabilities: NDArray[np.float64] = shares / shares.sum(axis=1, keepdims=True)
        return probabilities

    def _sides(self, X: Any) -> list[NDArray[np.intp]]:
        """For each shape, 1 for the rows inside it and 0 for the rest."""
        X = self._validated(X, reset=False)
        return [result.contains(X).astype(np.intp) for result in self.results_]

    def _validated(self, X: Any, *, reset: bool) -> Any:
        is_frame = is_from("pandas", X, "DataFrame") or is_from("polars", X, "DataFrame")
        if is_frame or is_from("pyarrow", X, "Table", "RecordBatch") or (np.ma.is_masked(X) and X.ndim == 2):
            # As one plain array, these would lose their names, the types of their columns or their mask.
            validate_data(self, X, reset=reset, skip_check_array=True)
            # scikit-learn takes only text for names, and otherwise goes by position.
            is_numbered = is_from("pandas", X, "DataFrame") and not all(isinstance(c, str) for c in X.columns)
            return X if reset or (hasattr(self, "feature_names_in_") and not is_numbered) else Unnamed(X)
        if isinstance(X, list | tuple):
            # NumPy would turn the numbers of a row with some text into text.
            X = np.array(X, dtype=object)
        return validate_data(self, X, reset=reset, dtype=None, ensure_all_finite="allow-nan")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = True
        return tags

    def __getstate__(self) -> dict[str, Any]:
        return _stored.stamped(super().__getstate__())

    def __setstate__(self, state: dict[str, Any]) -> None:
        # An earlier release knew fewer parameters, and kept one shape without its shares.
        parameters = inspect.signature(type(self)).parameters.values()
        defaults = {own.name: own.default for own in parameters if own.default is not own.empty}
        super().__setstate__(defaults | _stored.opened(state))
        if hasattr(self, "result_") and not hasattr(self, "results_"):
            self.results_ = [self.result_]
            sides = [self.classes_ == own for own in (self.outside_class_, self.inside_class_)]
            self._shares = np.array([sides], dtype=float)


def _class_names(classes: NDArray[Any]) -> list[str]:
    """What the summary calls the classes. They all differ, and `exact_labels` keeps them so."""
    names = [str(name).strip() for name in classes]
    return names if len({*names, ""}) > len(names) else [repr(str(name)) for name in classes]


def _rows(X: Any, labels: NDArray[Any], weights: NDArray[Any] | None) -> dict[str, Any]:
    """The keywords that give a search its rows, with what scikit-learn means by weights and by an array."""
    # Once encoded, these are never taken for a feature that happens to have their name and values.
    keywords = {"points": X, "labels": encode("label", labels), "exact_labels": True}
    if weights is not None:
        # scikit-learn expects whole weights to act just as repeated rows do, even in a tie.
        keywords["count" if _are_counts(weights) else "weights"] = encode("sample_weight", weights)
    if isinstance(X, np.ndarray):
        # A frame may have brought its identifiers along, but an array has only features.
        keywords["coords"] = range(X.shape[1])
    return keywords


def _are_counts(weights: NDArray[Any]) -> bool:
    return bool((weights % 1 == 0).all())


def _one_row(weights: NDArray[Any] | None) -> float:
    """What a typical row weighs."""
    return 1.0 if weights is None or _are_counts(weights) else float(abs(weights).mean())


def _tally(
    is_inside: NDArray[np.bool_], codes: NDArray[np.intp], weights: NDArray[Any] | None, classes: int
) -> NDArray[np.float64]:
    """The weight of each class outside a shape, and inside it."""
    return np.bincount(is_inside * classes + codes, weights, 2 * classes).reshape(2, classes).astype(float)


def _shares(tally: NDArray[np.float64], one_row: float) -> NDArray[np.float64]:
    """Each side gets one more row, shared evenly among the classes, so that no share is 0 or unknown."""
    smoothed = tally.clip(0) + one_row / tally.shape[1]
    shares: NDArray[np.float64] = smoothed / smoothed.sum(axis=1, keepdims=True)
    return shares


def _position(target: object, classes: NDArray[Any]) -> int:
    # As a list, NumPy's finest times would become integers.
    known: list[object] = list(classes) if classes.dtype.kind in "mM" else classes.tolist()
    if target not in known:
        raise ValueError(f"`target` is {target!r}, but the classes of y are {known}")
    return known.index(target)


def _weights(sample_weight: Any, rows: int) -> NDArray[Any] | None:
    if sample_weight is None:
        return None
    weights: NDArray[Any] = check_array(sample_weight, ensure_2d=False, input_name="sample_weight")
    if weights.shape != (rows,):
        raise ValueError(f"`sample_weight` must have the shape {(rows,)}, not {weights.shape}")
    if not weights.any():
        raise ValueError("every `sample_weight` is zero; give some row a weight")
    return weights
