"""Classifiers for scikit-learn that consist of one exact shape.

Inside the shape they predict its class. Outside they predict the commonest of the other classes there.
"""

from abc import ABC, abstractmethod
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from . import _stored
from ._arguments import Arguments
from ._column import encode, is_from
from ._result import Result
from ._solve import solve
from ._table import Unnamed
from ._warning import Note, warn

try:
    from sklearn.base import BaseEstimator, ClassifierMixin
    from sklearn.utils import check_consistent_length, column_or_1d
    from sklearn.utils.multiclass import check_classification_targets
    from sklearn.utils.validation import check_array, check_is_fitted, validate_data
except ImportError as error:
    raise ImportError("this needs scikit-learn 1.6 or later; install pyseparability[sklearn]") from error

__all__ = ["RectangleClassifier", "SubgroupClassifier"]


class _ShapeClassifier(ClassifierMixin, BaseEstimator, ABC):
    classes_: NDArray[Any]
    result_: Result

    @abstractmethod
    def _search(self, arguments: Arguments) -> Result: ...

    def fit(self, X: Any, y: Any, sample_weight: Any = None) -> Self:
        """Find the best shape, and keep it as ``result_``.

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

        # The names are for the summary. They are all different, and exact labels keep them so.
        names = [str(name).strip() for name in classes]
        if len({*names, ""}) <= len(names):
            names = [repr(str(name)) for name in classes]
        keywords = self.get_params()
        keywords["target"] = None if self.target is None else names[_position(self.target, classes)]
        # As columns, these are never taken for a feature that happens to have their name and values.
        labels = encode("label", np.array(names, dtype=object)[codes])
        arguments = Arguments(X, labels=labels, exact_labels=True, **keywords)
        if weights is not None and (weights % 1 == 0).all():
            # scikit-learn expects whole weights to act just as repeated rows do, even in a tie.
            arguments.count = encode("sample_weight", weights)
        elif weights is not None:
            arguments.weights = encode("sample_weight", weights)
        if isinstance(X, np.ndarray):
            # A frame may have brought its identifiers along, but an array has only features.
            arguments.coords = range(X.shape[1])
        self.result_ = self._search(arguments)

        self.classes_ = classes
        inside = names.index(self.result_.target) if self.result_.target in names else 0
        is_outside = ~self.result_.contains(X)
        votes = np.bincount(codes, is_outside * (1 if weights is None else weights), len(classes))
        votes[inside] = -1
        if self.target is None and classes.tolist() in ([0, 1], [-1, 1]) and inside == 0:
            text = f"the shape describes class {names[0]}, which scored best; `target` can ask for {names[1]}"
            note = Note("negative_class_chosen", text)
            self.result_._add_note(note)
            warn(note)
        self.inside_class_ = classes[inside]
        self.outside_class_ = classes[votes.argmax()]
        return self

    def predict(self, X: Any) -> NDArray[Any]:
        """Return ``inside_class_`` for the rows that the shape holds, and ``outside_class_`` for the rest."""
        check_is_fitted(self, "result_")
        is_inside = self.result_.contains(self._validated(X, reset=False))
        choices = np.array([self.outside_class_, self.inside_class_], dtype=self.classes_.dtype)
        return choices[is_inside.astype(np.intp)]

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
        # One shape tells two classes apart, and cannot do well on three.
        tags.classifier_tags.poor_score = True
        return tags

    def __getstate__(self) -> dict[str, Any]:
        return _stored.stamped(super().__getstate__())

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(_stored.opened(state))


class SubgroupClassifier(_ShapeClassifier):
    """The best rule on a few features, which may be numbers, dates or categories.

    The parameters are those of `separability.subgroup`. The default score is ``f_beta=1``.

    Attributes
    ----------
    result_ : separability.Result
        The rule, which prints.
    classes_ : numpy.ndarray
        The classes.
    inside_class_, outside_class_
        What is predicted where the rule holds, and where it does not.

    Examples
    --------
    >>> from separability.sklearn import SubgroupClassifier
    >>> model = SubgroupClassifier(target="bad").fit([[22], [25], [41], [58]], ["bad", "bad", "good", "good"])
    >>> model.predict([[20], [60]]).tolist()
    ['bad', 'good']
    """

    def __init__(
        self,
        *,
        target: object = None,
        max_columns: int = 3,
        f_beta: float | None = None,
        max_others: float | None = None,
        min_precision: float | None = None,
        penalty: float | None = None,
        balance: bool = False,
        categories: Any = None,
        time_limit: float | None = None,
        threads: int | None = None,
    ) -> None:
        self.target = target
        self.max_columns = max_columns
        self.f_beta = f_beta
        self.max_others = max_others
        self.min_precision = min_precision
        self.penalty = penalty
        self.balance = balance
        self.categories = categories
        self.time_limit = time_limit
        self.threads = threads

    def _search(self, arguments: Arguments) -> Result:
        return solve("subgroups", arguments)

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.string = True
        return tags


class RectangleClassifier(_ShapeClassifier):
    """The best rectangle at any angle on two features, or axis-parallel box on any other number.

    The parameters are those of `separability.rect` and `separability.weighted`. The default score is
    ``f_beta=1``, and ``max_others=0`` gives the largest pure shape. The attributes are those of
    `SubgroupClassifier`.

    Examples
    --------
    >>> from separability.sklearn import RectangleClassifier
    >>> model = RectangleClassifier(target=1).fit([[0, 0], [2, 2], [0, 2], [2, 0]], [1, 1, 0, 0])
    >>> model.predict([[1, 1], [0, 3]])
    array([1, 0])
    """

    def __init__(
        self,
        *,
        target: object = None,
        f_beta: float | None = None,
        max_others: float | None = None,
        min_precision: float | None = None,
        penalty: float | None = None,
        balance: bool = False,
        angle: float | None = None,
        angles: tuple[float, float] | None = None,
        time_limit: float | None = None,
        threads: int | None = None,
    ) -> None:
        self.target = target
        self.f_beta = f_beta
        self.max_others = max_others
        self.min_precision = min_precision
        self.penalty = penalty
        self.balance = balance
        self.angle = angle
        self.angles = angles
        self.time_limit = time_limit
        self.threads = threads

    def _search(self, arguments: Arguments) -> Result:
        if arguments.score() is None:
            arguments.f_beta = 1
        return solve(None, arguments)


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
