"""The schedule as a grid, with its bad cells where they are."""

from ifc_hbk.model.message import listed, message
from ifc_hbk.model.options import LANGUAGES
from ifc_hbk.model.template import ESSENTIAL, IN_TEMPLATE, ONLY_FOR, Heading, ProjectItem, Template
from ifc_hbk.pipeline.outputs import language
from ifc_hbk.pipeline.schedule_grid import BadCell, Grid
from ifc_hbk.wording import Language, plain
from ifc_hbk.workbench.grid_edits import cells_of
from ifc_hbk.workbench.questions import KEYS
from ifc_hbk.workbench.session import Session
from ifc_hbk.workbench.views.questions import setting_text


def schedule_of(session: Session, say: Language) -> dict[str, object]:
    """It has no rows until the model and the schedule have been read."""
    with session.lock:
        grid, name, revision = (
            session.grid or Grid(Template([], [], []), 0),
            session.files.one("schedule"),
            session.revision,
        )
        is_brought, settings = (
            bool(name and not session.history.is_own(name)),
            session.results and session.results.settings,
        )
        settings = session.settings() if settings and not session.is_fresh and not session.problem else settings
    template, others = grid.template, grid.template.others
    over = {item: text for item, key in KEYS.items() if settings and (text := setting_text(settings.get(key), say))}
    warning = grid.differing and message("server.grid_differs", file=name or "", types=listed(grid.differing, 6))
    return {
        "revision": revision,
        "file": name,
        "brought": is_brought,
        "warning": say.say(warning) if warning else None,
        "columns": [
            *(_column(one, say(f"heading.{one}"), say(f"help.{one}"), one) for one in IN_TEMPLATE),
            *(_column(f"other{at}", say("template.cell", text=key[0]), "", None) for at, key in enumerate(others)),
        ],
        "rows": [
            {"kind": row.kind, "cells": [say("template.cell", text=cell) for cell in cells_of(row, others)]}
            for row in template.rows
        ],
        "project": [
            {"key": item, "title": plain(item), "help": "", "value": over.get(item, value)}
            | ({"title": say(f"project.{item}"), "help": say(f"project.help.{item}")} if item in [*ProjectItem] else {})
            for item, value in template.items
        ],
        "notes": [*template.notes],
        "problems": [_problem(one, template, say) for one in grid.faults],
    }


def _column(key: str, title: str, help_text: str, heading: Heading | None) -> dict[str, object]:
    return {
        "key": key,
        "title": title,
        "names": [language(code)(f"heading.{heading}") for code in LANGUAGES] if heading else [title],
        "help": help_text,
        "only_for": heading and ONLY_FOR.get(heading),
        "essential": heading in ESSENTIAL,
        "readonly": heading is Heading.IN_MODEL,
    }


def _problem(cell: BadCell, template: Template, say: Language) -> dict[str, object]:
    def is_on(sheet: str, count: int) -> bool:
        return 0 <= cell.row < count and any(cell.sheet == language(code)(f"template.{sheet}") for code in LANGUAGES)

    text = say("template.cell", text=cell.problem)
    if is_on("sheet", len(template.rows)):
        return {"row": cell.row, "column": cell.column, "text": text}
    return (
        {"item": template.items[cell.row][0], "text": text} if is_on("project", len(template.items)) else {"text": text}
    )
