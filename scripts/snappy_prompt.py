"""Start Sage with the SnapPy that ``set_up.py`` keeps in a folder apart."""

import runpy
import sys

sys.path.append(sys.prefix + "/snappy")
runpy.run_module("sage.cli", run_name="__main__")
