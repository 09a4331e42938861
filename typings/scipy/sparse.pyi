from collections.abc import Sequence

class csc_array:
    def __init__(
        self,
        entries: tuple[Sequence[float], tuple[Sequence[int], Sequence[int]]],
        shape: tuple[int, int],
    ) -> None: ...
