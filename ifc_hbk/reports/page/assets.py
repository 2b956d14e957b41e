"""The page's templates, scripts and styles."""

from collections import Counter
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from ifc_hbk.wording import Language, capital, plain

# The starts of the keys whose sentences the scripts need.
SAID_BY_SCRIPT = "script.", "status.", "source.", "rule.", "takedown.title", "takedown.how", "takedown.head."
# The scripts that show one joint, in the order in which they are joined.
JOINT_SCRIPTS = "dom", "bars", "drawing", "cage", "diagram", "calculation", "joint"


def environment(say: Language) -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: plain(value) if type(value) is str else value,
    )
    templates.globals |= {"say": say, "tally": Counter}
    templates.filters["sentence"] = capital
    return templates


def static(names: tuple[str, ...], ending: str) -> str:
    folder = files(__package__) / "static"
    return "\n".join((folder / f"{name}.{ending}").read_text(encoding="utf-8") for name in names)
