import io
import os
import sys

from plugins.github.step import run_step

if isinstance(sys.stdout, io.TextIOWrapper):
    sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # the runner reads UTF-8, on Windows too
run_step(os.environ)
