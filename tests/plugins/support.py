"""A model that is quick to check, outside tools, and a stand-in for the command's process."""

import os
import shutil
import subprocess
from pathlib import Path

from plugins.host.words import Words
from plugins.sentences import sentences
from sample_models.building import Building
from tests.support.models import TOP, beam, column, text_of
from tests.support.places import absent

say = Words(sentences("en"))
STOREY = "Lt. 2 <b>É</b> | *x* @all"
# The building is turned by 30° and stands far out. Its one joint is 5 m along its own x, and 3.7 m up.
ORIGIN_MM, ANGLE_DEG = (700_000_000.0, 9_300_000_000.0, 12_000.0), 30.0
JOINT_M = (5.0, 0.0, 3.7)


def small_model(side_mm=250, seed=""):
    """A column of under 300 mm fails by its size alone."""
    members = [column(x=5000, size=(side_mm, side_mm)), beam((5000 + side_mm / 2, 0), (11000, 0), (250, 600))]
    storeys = [("Ground", 0.0), (STOREY, TOP), ("Roof", 2 * TOP)]
    return text_of(Building("Test", storeys, members), angle_deg=ANGLE_DEG, origin=ORIGIN_MM, seed=seed)


def tool(folder, name, *, on_path=True):
    """A program that `.ci/plugins` installs."""
    installed = Path(os.environ.get("HBK_PLUGIN_TOOLS", "-")) / folder / "bin" / name
    found = str(installed) if installed.exists() else on_path and shutil.which(name)
    # pyenv leaves on the PATH the names of Pythons that it will not run.
    if not found or subprocess.run([found, "--version"], capture_output=True, check=False).returncode:
        absent(f"needs {folder}/{name}: run `bash .ci/plugins FOLDER`, and set HBK_PLUGIN_TOOLS to that folder")
    return found


class Played:
    """Stands for a process that writes the given files and ends with the given status."""

    def __init__(self, status, files=None, output="", errors=""):
        self.ended, self.files, self.stops = (status, output, errors), files or {}, 0

    def __call__(self, arguments):
        self.arguments = arguments
        for path, text in self.files.items():
            path.parent.mkdir(exist_ok=True)
            (fresh := path.with_suffix(".new")).write_text(text, encoding="utf-8")
            fresh.replace(path)
        return self

    def poll(self):
        return self.ended

    def stop(self):
        self.stops += 1
