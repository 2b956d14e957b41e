// The bar schedule as a grid. The address may name the columns that a question asks for.

import { html, mark } from "../../shared/page.js";
import { command, complain } from "../edits.js";
import { icon } from "../icons.js";
import { button, heading, refill, segments, whenChanged } from "../parts.js";
import { announce, isBusy, store } from "../store.js";
import { word } from "../words.js";
import { commonFields } from "./common.js";
import { Draft, NAMING, nameOf } from "./draft.js";
import { Grid } from "./grid.js";
import { atSelection, byHeadings } from "./pasting.js";

const indices = (items, isWanted) => items.flatMap((item, index) => (isWanted(item, index) ? [index] : []));

// The places in the schedule of the rows and columns in view. A column that was once in view stays, so that none jumps.
function inView({ rows, columns }, { kind, isFull, kept }) {
  const isUsed = (column) => rows.some(({ cells }) => cells[column]);
  for (const column of indices(columns, (one, index) => one.essential || isUsed(index))) kept.add(columns[column].key);
  return {
    rows: indices(rows, (row) => !kind || !row.kind || row.kind === kind),
    columns: indices(columns, ({ key, only_for: owner }) => (isFull || kept.has(key)) && (!kind || !owner || owner === kind)),
  };
}

function cellsOf({ rows, columns, problems }, shown) {
  const bad = new Map(problems.map(({ row, column, text }) => [`${row} ${column}`, text]));
  const cell = (row) => (column) => {
    const [{ kind, cells = [] } = {}, owner] = [rows[row], columns[column].only_for];
    return { text: cells[column] ?? "", problem: bad.get(`${row} ${column}`), idle: kind && owner && owner !== kind };
  };
  return [...shown.rows, rows.length].map((row) => Object.assign(shown.columns.map(cell(row)), { number: row < rows.length ? row + 1 : "+" }));
}

export function scheduleScreen() {
  const chosen = { kind: null, isFull: false, kept: new Set(NAMING) };
  const choose = (changes) => (Object.assign(chosen, changes), announce());
  const draft = new Draft(() => grid.finish(grid.editor?.saved));
  let shown;

  const rowAt = (row) => shown.rows[row] ?? draft.schedule.rows.length + row - shown.rows.length;
  const write = (cells, continues) => draft.write(cells.map(([row, column, text]) => ({ row: rowAt(row), column: shown.columns[column], text })), continues);
  const paste = (pasted, range) => {
    try {
      const named = byHeadings(pasted, draft.schedule);
      if (named) draft.write(named);
      else write(atSelection(pasted, range, shown.columns.length));
    } catch (refusal) {
      complain(refusal);
    }
  };
  const moved = () => {
    const [row, column] = grid.active;
    const [{ title, help, readonly }, { text, problem }] = [grid.columns[column], grid.rows[row][column]];
    refill(hint, html("b", {}, [nameOf(draft.schedule, rowAt(row)), title].filter(Boolean).join(" · ")), html("span", { class: problem ? "problem" : "muted" }, problem ?? ((readonly && text) || help)));
    queueMicrotask(follow);
  };
  const grid = new Grid(word("screen.schedule"), { write, paste, moved });

  const goTo = ({ row, column, item }) => {
    if (row === undefined) return common.querySelector(`[data-key="${item ?? "notes"}"]`).focus();
    chosen.kept.add(draft.schedule.columns[column].key);
    follow();
    if (!shown.rows.includes(row) || !shown.columns.includes(column)) kinds.firstChild.click();
    grid.select([shown.rows.indexOf(row), shown.columns.indexOf(column)]);
  };
  const nextProblem = () => {
    const [{ problems }, [row, column]] = [draft.schedule, grid.active];
    const next = problems[(problems.findIndex((one) => one.row === rowAt(row) && one.column === shown.columns[column]) + 1) % problems.length];
    if (next) goTo(next);
  };
  const onRows = (bodyOf) => () => {
    const rows = grid.range.rows.map(rowAt).filter((row) => row < draft.schedule.rows.length);
    if (rows.length) draft.send(bodyOf(rows));
  };

  const kinds = segments(word("schedule.kinds"), [null, "column", "beam"].map((kind) => [kind, word(`schedule.${kind ?? "all"}`)]), null, (kind) => choose({ kind }));
  const tools = html(
    "div",
    { class: "actions" },
    kinds,
    html("label", { class: "option" }, html("input", { type: "checkbox", onchange: ({ target }) => choose({ isFull: target.checked }) }), word("schedule.full")),
    html("span", { class: "gap" }),
    button(word("schedule.copy"), onRows(([copy]) => ({ copy })), { icon: "copy", title: word("schedule.copy_how") }),
    button(word("schedule.delete"), onRows((rows) => ({ delete: rows })), { icon: "bin" }),
  );
  const [hint, remarks, verdict] = [html("p", { class: "hint" }), html("div"), html("div", { class: "checked", role: "status" })];
  const { element: common, show: showCommon } = commonFields((body) => draft.send(body));
  const onkeydown = (event) => event.key === "F8" && (event.preventDefault(), nextProblem());
  const element = html("div", { class: "page wide schedule", onkeydown }, heading("schedule"), tools, html("div", { class: "card" }, hint, grid.element, verdict), remarks, common);

  const show = whenChanged((schedule) => {
    shown = inView(schedule, chosen);
    grid.show(shown.columns.map((column) => schedule.columns[column]), cellsOf(schedule, shown));
    refill(remarks, schedule.warning && html("p", { class: "notice" }, schedule.warning), schedule.brought && html("p", { class: "aside" }, word("schedule.brought", { file: schedule.file })));
    showCommon(schedule);
  });
  const showVerdict = whenChanged((problems, isChecking, problem, isFresh, results) => {
    const line = (one) => html("li", {}, button(one.row === undefined ? word("schedule.go") : `${nameOf(draft.schedule, one.row)} · ${draft.schedule.columns[one.column].title}`, () => goTo(one), { class: "plain" }), " ", one.text);
    const said = (tone, sign, text) => html("p", { class: tone }, sign, html("span", {}, text));
    if (problems.length) refill(verdict, said("fail", icon("alert"), word("schedule.bad", { count: problems.length })), html("ul", {}, problems.map(line)));
    else if (isChecking) refill(verdict, said("incomplete", icon("revisions"), `${word("job.check")}…`));
    else if (isFresh && results) refill(verdict, said(results.tone, mark(results.tone), results.verdict));
    else refill(verdict, said("fail", icon("alert"), [word("outdated.title"), ". ", problem ?? word("outdated.stopped"), " ", button(word("check_again"), () => command("check").catch(complain), { class: "plain" })]));
  });
  const follow = () => show(draft.follow(Boolean(grid.editor) || common.matches(":focus-within")), chosen.kind, chosen.isFull, chosen.kept.size);
  // The first empty cell of the first column that was asked for.
  const ask = whenChanged((keys) => {
    const asked = indices(draft.schedule.columns, ({ key }) => keys?.split(",").includes(key));
    if (!asked.length) return;
    for (const column of asked) chosen.kept.add(draft.schedule.columns[column].key);
    const isDue = ({ kind, cells }, column) => !cells[column] && [null, kind].includes(draft.schedule.columns[column].only_for);
    const [due = { row: 0, column: asked[0] }] = draft.schedule.rows.flatMap((one, row) => asked.filter((column) => isDue(one, column)).map((column) => ({ row, column })));
    queueMicrotask(() => goTo(due));
  });
  common.addEventListener("focusout", () => setTimeout(follow));

  function update(keys) {
    const { fresh, problem } = store.state.project;
    follow();
    ask(keys);
    showVerdict(draft.schedule.problems, isBusy(), problem?.text, fresh, store.results);
  }
  return { element, update };
}
