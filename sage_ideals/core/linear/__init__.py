"""Fields, dense matrices, sparse rows and their echelon forms: the linear algebra under every engine."""
