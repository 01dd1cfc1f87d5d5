"""What a type checker makes of the package."""

import subprocess
import sys
from pathlib import Path

# Reading the types of these libraries would take most of the time.
CONFIG = """
[mypy]
[mypy-pandas.*,polars.*,matplotlib.*,numpy.*,networkx.*,pyarrow.*,stockpyl.*]
follow_imports = skip
follow_imports_for_stubs = True
ignore_missing_imports = True
"""


def test_mypy_knows_the_fields_and_refuses_misspelt_ones(tmp_path):
    (tmp_path / "mypy.ini").write_text(CONFIG)
    line = [sys.executable, "-m", "mypy", "--strict", Path(__file__).with_name("typed_script.py")]
    done = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
