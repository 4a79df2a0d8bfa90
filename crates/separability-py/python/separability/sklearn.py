"""Classifiers for scikit-learn that consist of exact shapes.

With two classes or a `target`, there is one shape. Inside it they predict its class, and outside it the
commonest of the other classes there. With more classes each has a shape of its own, against the rest.
"""

from typing import Any

from numpy.typing import NDArray

from ._arguments import Arguments
from ._classifier import ShapeClassifier
from ._functions.parameters import Lengths
from ._result import Result
from ._solve import solve

__all__ = ["RectangleClassifier", "RuleSetClassifier", "SubgroupClassifier"]


class SubgroupClassifier(ShapeClassifier):
    """The best rule on a few features, which may be numbers, dates or categories.

    The parameters are those of `separability.subgroup`. The default score is ``f_beta=1``.

    Attributes
    ----------
    result_ : separability.Result
        The rule, which prints. Of several, it is the one with the best value.
    results_ : list of separability.Result
        That rule alone, or one for each class.
    classes_ : numpy.ndarray
        The classes.
    inside_class_, outside_class_
        With one rule, what is predicted where it holds, and where it does not.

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
        condition_cost: float | str | None = None,
        one_sided: bool = False,
        max_values: int | None = None,
        use_missing: bool = False,
        min_rows: int | None = None,
        categories: Any = None,
        seed: int = 0,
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
        self.condition_cost = condition_cost
        self.one_sided = one_sided
        self.max_values = max_values
        self.use_missing = use_missing
        self.min_rows = min_rows
        self.categories = categories
        self.seed = seed
        self.time_limit = time_limit
        self.threads = threads

    def _search(self, keywords: dict[str, Any]) -> Result:
        return solve("subgroups", Arguments(keywords))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.string = True
        return tags


class RuleSetClassifier(SubgroupClassifier):
    """A few rules, of which a row has to pass any one. Each is proven the best given the others.

    The parameters are those of `separability.subgroup`, and the attributes those of `SubgroupClassifier`.
    By default there are up to four rules, and cross-validation chooses what a condition costs. Of two classes
    the rules describe the later, such as 1 or True.

    Examples
    --------
    >>> from separability.sklearn import RuleSetClassifier
    >>> ages = [[age] for age in range(18, 90)]
    >>> model = RuleSetClassifier().fit(ages, [age < 25 or age > 80 for [age] in ages])
    >>> len(model.result_.rules), model.predict([[20], [50], [85]]).tolist()
    (2, [True, False, True])
    """

    def __init__(
        self,
        *,
        target: object = None,
        rules: int = 4,
        max_columns: int = 3,
        f_beta: float | None = None,
        max_others: float | None = None,
        min_precision: float | None = None,
        penalty: float | None = None,
        balance: bool = False,
        condition_cost: float | str | None = "auto",
        one_sided: bool = False,
        max_values: int | None = None,
        use_missing: bool = False,
        min_rows: int | None = None,
        categories: Any = None,
        seed: int = 0,
        time_limit: float | None = None,
        threads: int | None = None,
    ) -> None:
        super().__init__(
            target=target,
            max_columns=max_columns,
            f_beta=f_beta,
            max_others=max_others,
            min_precision=min_precision,
            penalty=penalty,
            balance=balance,
            condition_cost=condition_cost,
            one_sided=one_sided,
            max_values=max_values,
            use_missing=use_missing,
            min_rows=min_rows,
            categories=categories,
            seed=seed,
            time_limit=time_limit,
            threads=threads,
        )
        self.rules = rules

    def _targets(self, classes: NDArray[Any]) -> list[int | None]:
        return [len(classes) - 1 if target is None else target for target in super()._targets(classes)]


class RectangleClassifier(ShapeClassifier):
    """The best rectangle at any angle on two features, or axis-parallel box on any other number.

    The parameters are those of `separability.rect`. The default score is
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
        min_side: Lengths = None,
        max_side: Lengths = None,
        max_aspect: float | None = None,
        sides: Lengths = None,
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
        self.min_side = min_side
        self.max_side = max_side
        self.max_aspect = max_aspect
        self.sides = sides
        self.time_limit = time_limit
        self.threads = threads

    def _search(self, keywords: dict[str, Any]) -> Result:
        return solve(None, Arguments(keywords, default_score=("f_beta", "1")))
