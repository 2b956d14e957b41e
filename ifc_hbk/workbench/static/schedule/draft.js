// The schedule as this tab shows it: the server's, with the edits that are on their way. Another's edit is never overwritten unseen.

import { html, table } from "../../shared/page.js";
import { get } from "../api.js";
import { dialog } from "../dialogs.js";
import { afterOwnEdits, complain, edit } from "../edits.js";
import { announce, store } from "../store.js";
import { word } from "../words.js";

const textAt = ({ rows }, { row, column }) => rows[row]?.cells[column] ?? "";

// The columns that say which members a row is for.
export const NAMING = ["mark", "size", "storey"];
export const nameOf = ({ rows, columns }, row) => NAMING.map((key) => rows[row]?.cells[columns.findIndex((column) => column.key === key)]).filter(Boolean).join(" ");

function withCells(schedule, cells) {
  const rows = schedule.rows.map((row) => ({ ...row, cells: [...row.cells] }));
  for (const { row, column, text } of cells) {
    while (rows.length <= row) rows.push({ kind: null, cells: schedule.columns.map(() => "") });
    rows[row].cells[column] = text;
  }
  return { ...schedule, rows, problems: schedule.problems.filter((problem) => !cells.some(({ row, column }) => row === problem.row && column === problem.column)) };
}

export class Draft {
  schedule = null;

  // `onRefused` ends whatever is being typed.
  constructor(onRefused) {
    this.onRefused = onRefused;
  }

  // While a cell is typed in, the rows under it must stay, so only what follows from this tab's own edits is taken.
  follow(isTyping) {
    const latest = store.schedule;
    const isOwn = this.schedule && latest.revision === afterOwnEdits(this.schedule.revision);
    const isCurrent = !store.unsaved && latest.revision === store.state.project.revision;
    if (!this.schedule || (isCurrent && (isOwn || !isTyping))) this.schedule = latest;
    return this.schedule;
  }

  send(body) {
    return edit("schedule", body, this.schedule.revision).catch(complain);
  }

  write(wanted, continues) {
    const before = this.schedule;
    const cells = wanted.filter((cell) => !before.columns[cell.column].readonly && cell.text !== textAt(before, cell));
    if (!cells.length) return;
    this.schedule = withCells(before, cells);
    edit("schedule", { cells, ...(continues && { continues }) }, before.revision)
      .catch((refusal) => (refusal.code === "stale" ? this.reconcile(before, cells) : Promise.reject(refusal)))
      .catch(complain);
  }

  // Where the other edit left these cells and their rows alone, this one is simply made again.
  async reconcile(before, cells) {
    const latest = await get("schedule");
    const isInPlace = cells.every(({ row }) => nameOf(latest, row) === nameOf(before, row));
    const clashes = cells.filter((cell) => !isInPlace || ![textAt(before, cell), cell.text].includes(textAt(latest, cell)));
    const again = () => {
      this.schedule = withCells(latest, cells);
      return edit("schedule", { cells }, latest.revision);
    };
    if (!clashes.length) return again();
    this.onRefused();
    this.schedule = latest;
    announce();
    const line = (cell) => [`${nameOf(before, cell.row)}: ${before.columns[cell.column].title}`, isInPlace ? textAt(latest, cell) : "?", cell.text];
    // The focus stays off the buttons, since the next key may be meant for a cell.
    const content = [html("p", { tabindex: -1, autofocus: true }, word(isInPlace ? "conflict.how" : "conflict.moved")), table(["cell", "theirs", "mine"].map((name) => word(`conflict.${name}`)), clashes.map(line))];
    dialog(word("conflict.title"), content, isInPlace ? [{ text: word("conflict.use_mine"), run: again }] : [], word("conflict.keep"));
  }
}
