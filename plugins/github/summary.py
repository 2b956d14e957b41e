"""The job summary: one block of HTML with no blank line, inside which GitHub reads no Markdown."""

from html import escape

from plugins.host.outcome import FAILED, PASSED, UNDECIDED, Outcome
from plugins.host.report import Joint
from plugins.host.words import Words

# GitHub drops a summary of over 1 MiB.
MOST_ROWS = 100
_MOST_LETTERS = 300
_MOST_PRINTED = 20_000
_SIGNS = {PASSED: "✅", FAILED: "❌", UNDECIDED: "⚠️"}


def summary_of(outcome: Outcome, artifact: str, say: Words) -> str:
    lines = [f"<h3>{_SIGNS.get(outcome.status, '🛑')} ifc-hbk: {_text(outcome.verdict(say))}</h3>"]
    printed = f"<pre>{escape(outcome.printed[-_MOST_PRINTED:])}</pre>".replace("\r", "").replace("\n", "&#10;")
    if not outcome.report:
        return "\n".join([*lines, printed, "", ""])
    models = ", ".join(outcome.report.head["models"])
    lines.append(f"<p><code>{_text(models)}</code>: {_text(outcome.counts(say))}</p>")
    if outcome.joints:
        headings = "".join(f"<th>{say(f'heading.{name}')}</th>" for name in ("joint", "status", "faults", "gravest"))
        lines += [
            "<table>",
            f"<tr>{headings}</tr>",
            *(_row(one, say) for one in outcome.joints[:MOST_ROWS]),
            "</table>",
        ]
    if len(outcome.joints) > MOST_ROWS:
        lines.append(f"<p>{say('action.more', count=len(outcome.joints) - MOST_ROWS)}</p>")
    lines.append(f"<p>{say('action.published', name=f'<code>{_text(artifact)}</code>')}</p>")
    opened = "" if outcome.joints else " open"
    return "\n".join([*lines, f"<details{opened}><summary>{say('summary')}</summary>{printed}</details>", "", ""])


def _row(joint: Joint, say: Words) -> str:
    gravest = next((f"{fault.source}: {fault.message}" for fault in joint.faults), "")
    cells = "".join(f"<td>{_text(cell)}</td>" for cell in (say.status(joint.status), joint.headline(say), gravest))
    # In code, GitHub makes no mention, link or emoji of a name.
    return f"<tr><td><code>{_text(joint.label)}</code></td>{cells}</tr>"


def _text(text: str) -> str:
    line = " ".join(text.split())
    return escape(line if len(line) <= _MOST_LETTERS else f"{line[:_MOST_LETTERS]}…")
