from ...core.graphs.path_question import PathQuestion
from ...support.aliases import PlainData
from ...support.fields import Scalars

def walk_through_ideals(scalars: Scalars, question: PathQuestion) -> PlainData: ...
