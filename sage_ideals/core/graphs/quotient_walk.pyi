from ...support.aliases import PlainData
from .path_question import PathQuestion

def walk_through_graphs(question: PathQuestion) -> PlainData: ...
