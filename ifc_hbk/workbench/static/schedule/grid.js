// A grid that is used as a spreadsheet is: arrows, typing over a cell, ranges, copy and paste. It keeps no data of its own.

import { html } from "../../shared/page.js";
import { fromClipboard, toClipboard } from "./clipboard.js";

// What has been typed is saved and checked after a pause of this length.
const PAUSE_MS = 600;
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-12, 0], PageDown: [12, 0], Home: [0, -Infinity], End: [0, Infinity] };

const span = (one, other) => Array.from({ length: Math.abs(other - one) + 1 }, (_, index) => Math.min(one, other) + index);

export class Grid {
  columns = [];
  rows = [];
  active = [0, 0];
  anchor = [0, 0];
  // While a cell is typed in: {input, before, saved, isAmending, timer}.
  editor = null;

  // `sheet` has write(cells, continues), with each cell as [row, column, text]; paste(rows, range); and moved().
  constructor(label, sheet) {
    this.sheet = sheet;
    [this.head, this.body] = [html("tr"), html("tbody")];
    this.table = html("table", { role: "grid", "aria-label": label, "aria-multiselectable": "true" }, html("thead", {}, this.head), this.body);
    this.element = html("div", { class: "grid" }, this.table);
    this.listen();
  }

  // A column is {title, help, readonly}, and a cell {text, problem, idle}. Cells are changed in place, to keep the focus.
  show(columns, rows) {
    const hadFocus = this.table.contains(document.activeElement);
    if (columns.map(({ title }) => title).join() !== this.columns.map(({ title }) => title).join()) {
      this.finish();
      this.head.replaceChildren(html("td"), ...columns.map(({ title, help }) => html("th", { scope: "col", title: help }, title)));
      this.body.replaceChildren();
    }
    [this.columns, this.rows] = [columns, rows];
    while (this.body.children.length > rows.length) this.body.lastChild.remove();
    rows.forEach((cells, row) => {
      const blank = () => html("tr", {}, html("th", { scope: "row" }), columns.map(({ readonly }) => html("td", { tabindex: -1, "aria-readonly": readonly && "true" }, html("span"))));
      const [number, ...elements] = (this.body.children[row] ?? this.body.appendChild(blank())).children;
      number.textContent = cells.number;
      cells.forEach(({ text, problem, idle }, column) => {
        const cell = elements[column];
        if (cell.firstChild.textContent !== text) cell.firstChild.textContent = text;
        Object.assign(cell, { ariaInvalid: problem ? "true" : null, ariaDescription: problem ?? null }).classList.toggle("idle", Boolean(idle));
      });
    });
    this.select(this.active, this.anchor, hadFocus && !this.table.contains(document.activeElement));
  }

  cellAt([row, column]) {
    return this.body.children[row].children[column + 1];
  }

  get range() {
    return { rows: span(this.anchor[0], this.active[0]), columns: span(this.anchor[1], this.active[1]) };
  }

  select(active, anchor = active, takesFocus = true) {
    const within = (place) => place.map((value, axis) => Math.max(0, Math.min([this.rows, this.columns][axis].length - 1, value)));
    [this.active, this.anchor] = [within(active), within(anchor)];
    for (const cell of this.body.querySelectorAll("[aria-selected]")) Object.assign(cell, { ariaSelected: null, tabIndex: -1 });
    const { rows, columns } = this.range;
    for (const row of rows) for (const column of columns) this.cellAt([row, column]).ariaSelected = "true";
    const cell = Object.assign(this.cellAt(this.active), { tabIndex: 0 });
    if (takesFocus) {
      cell.focus({ preventScroll: true });
      cell.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
    this.sheet.moved();
  }

  move([down, right], extending) {
    this.finish();
    const place = [this.active[0] + down, this.active[1] + right];
    this.select(place, extending ? this.anchor : place);
  }

  // While amending, the arrows move the caret. While typing over a cell, they leave it.
  begin(isAmending) {
    if (this.editor || this.columns[this.active[1]].readonly) return;
    const before = this.rows[this.active[0]][this.active[1]].text;
    const input = html("input", { type: "text", autocomplete: "off", spellcheck: "false", "aria-label": this.columns[this.active[1]].title });
    this.editor = { input, before, saved: before, isAmending };
    input.value = isAmending ? before : "";
    input.oninput = () => {
      clearTimeout(this.editor.timer);
      this.editor.timer = setTimeout(() => this.save(this.editor), PAUSE_MS);
    };
    // The window may lose the focus while a cell is half typed.
    input.onblur = () => document.activeElement !== input && this.finish();
    this.cellAt(this.active).append(input);
    input.focus();
  }

  save(editor) {
    const [text, continues] = [editor.input.value.trim(), editor.hasWritten];
    if (text === editor.saved) return;
    Object.assign(editor, { saved: text, hasWritten: true });
    this.sheet.write([[...this.active, text]], continues);
  }

  // Ends the typing, with `text` in the place of what was typed if it is given.
  finish(text) {
    const { editor } = this;
    if (!editor) return;
    this.editor = null;
    clearTimeout(editor.timer);
    if (text !== undefined) editor.input.value = text;
    if (document.activeElement === editor.input) editor.input.parentElement.focus({ preventScroll: true });
    editor.input.remove();
    this.save(editor);
    this.sheet.moved();
  }

  fill(textOf) {
    const { rows, columns } = this.range;
    this.sheet.write(rows.flatMap((row) => columns.map((column) => [row, column, textOf(column, rows)])));
  }

  actionOf({ key, shiftKey, ctrlKey, metaKey, altKey }) {
    const [hasControl, way] = [ctrlKey || metaKey, shiftKey ? -1 : 1];
    const isLast = this.active[1] === (shiftKey ? 0 : this.columns.length - 1);
    if (key === "Tab") return !isLast && (() => this.move([0, way]));
    if (this.editor) {
      if (key.startsWith("Arrow") && !this.editor.isAmending) return () => this.move(MOVES[key]);
      return { Enter: () => this.move([way, 0]), Escape: () => this.finish(this.editor.before) }[key];
    }
    if (MOVES[key] && !altKey) return () => this.move(MOVES[key].map((by) => (hasControl && by ? by * Infinity : by)), shiftKey);
    const fillDown = () => this.fill((column, rows) => this.rows[Math.max(0, rows[0] - (rows.length === 1))][column].text);
    if (hasControl) return { a: () => this.select([0, 0], [this.rows.length - 2, Infinity]), d: fillDown }[key.toLowerCase()];
    return { Enter: () => this.begin(true), F2: () => this.begin(true), Delete: () => this.fill(() => ""), Backspace: () => this.fill(() => "") }[key];
  }

  listen() {
    const on = (name, listener) => this.body.addEventListener(name, listener);
    const placeOf = ({ target }) => !target.matches("input") && target.closest("td, th") && [target.closest("tr").sectionRowIndex, target.closest("td, th").cellIndex - 1];
    on("mousedown", (event) => {
      const place = placeOf(event);
      if (!place) return;
      event.preventDefault();
      this.finish();
      this.select(place, event.shiftKey ? this.anchor : [place[0], place[1] < 0 ? Infinity : place[1]]);
    });
    on("mouseover", (event) => event.buttons === 1 && !this.editor && this.table.contains(document.activeElement) && placeOf(event) && this.select(placeOf(event), this.anchor));
    on("dblclick", () => this.begin(true));
    on("keydown", (event) => {
      const action = this.actionOf(event);
      if (action) event.preventDefault();
      // The letter itself then lands in the new field.
      if (!action && event.key.length === 1 && !event.ctrlKey && !event.metaKey && !event.altKey) this.begin(false);
      if (action) action();
    });
    for (const name of ["copy", "cut", "paste"]) document.addEventListener(name, (event) => this.table.contains(document.activeElement) && this.exchange(event));
  }

  exchange(event) {
    const pasted = event.type === "paste" && event.clipboardData.getData("text/plain");
    if (this.editor && !/[\t\n]/.test(pasted || "")) return;
    event.preventDefault();
    this.finish(this.editor?.before);
    const { rows, columns } = this.range;
    if (event.type === "paste") return pasted && this.sheet.paste(fromClipboard(pasted), this.range);
    event.clipboardData.setData("text/plain", toClipboard(rows.map((row) => columns.map((column) => this.rows[row][column].text))));
    if (event.type === "cut") this.fill(() => "");
  }
}
