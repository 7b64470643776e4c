from collections.abc import Sequence

def pairs_on_loops(
    left_rows: Sequence[Sequence[int]], right_rows: Sequence[Sequence[int]], off_diagonal: bool
) -> list[tuple[int, int]]: ...
