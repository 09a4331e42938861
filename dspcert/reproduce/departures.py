"""Where what a row runs is not what its statement says, in the construction or in its time."""

from collections.abc import Mapping

from attrs import frozen


@frozen
class Departure:
    """`aspect` is "construction" or "running time"."""

    aspect: str
    text: str


def _built(text: str) -> Departure:
    return Departure("construction", text)


def _timed(text: str) -> Departure:
    return Departure("running time", text)


_TARGET = _built("a proved lower bound stands for OPT")
_GREEDY = _built("greedy guesses go first, and nearly always spare the brute force")
_LIMITED = _timed(
    "polynomial by an argument that is not machine-checked; "
    "the brute force gives up at the checker's limit on proofs"
)
_SQUARES = (
    _TARGET,
    _built("Lemma 26 is first tried at larger ε, and Steinberg's condition is tested directly"),
    _built("the first row may end exactly at W"),
    _LIMITED,
)

DEPARTURES: Mapping[int, tuple[Departure, ...]] = {
    1: (_TARGET, _GREEDY, _LIMITED),
    2: (
        _TARGET,
        _built("the linear program groups the widths, and the rounding and δ are our own"),
        _timed("the program is solved in floating point, with no proved bound on its rounds"),
    ),
    3: _SQUARES,
    5: (_timed("its relaxations are solved in floating point, whose errors can cost time"),),
    7: (_built("the fill stops at 2 max(h_max, area / W), which may be below the paper's 2M"),),
    8: (_built("the bands are repaired, and count only the tasks wider than ε W"),),
    9: (_built("a task across two tall tasks counts as crossing"),),
    10: (_built("a task follows its first slice, so that μ ≤ ε³ is enough"),),
    11: (
        _TARGET,
        _GREEDY,
        _built("the horizontal containers are made of equal blocks, whose starts are guessed"),
        _LIMITED,
    ),
    24: (
        _TARGET,
        _built("shelves, Steinberg's packing and a full search stand for Theorems 22 and 23"),
        _built(
            "in one case the ratio is argued against packings, "
            "and a bound that certifies it is not proved to exist"
        ),
        _timed("O(n log n + n/ε) plus a term in ε alone, by an argument not machine-checked"),
    ),
    25: _SQUARES,
    26: (
        _TARGET,
        _built("δ and μ are the first that work, and a big task may be left out"),
        _GREEDY,
        _built("in the brute force, a linear program gives the long tasks' containers"),
        _LIMITED,
    ),
    28: (_built("each task takes the first container that is high enough and has room"),),
}
