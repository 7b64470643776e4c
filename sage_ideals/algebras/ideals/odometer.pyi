from collections.abc import Sequence

from ...paper.cells.chart import Chart
from ..search.matrix_source import MatrixSource

class Odometer(MatrixSource):
    def __init__(self, chart: Chart, q: int, arithmetic: tuple[bytes, ...], ordinals: Sequence[int]) -> None: ...
