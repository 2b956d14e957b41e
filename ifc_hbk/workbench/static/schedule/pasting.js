// Where pasted cells go: at the selection, or by their headings and marks if they came with them.

import { Refusal } from "../api.js";
import { word } from "../words.js";
import { NAMING } from "./draft.js";

const plain = (text) => text.toLowerCase().replace(/[\s'’.]/g, "").replaceAll("×", "x").replace(/(?<=\d)mm$/, "");

// As [row, column, text] in the grid. One cell fills the selection.
export function atSelection(pasted, { rows, columns }, width) {
  if (pasted.flat().length === 1) return rows.flatMap((row) => columns.map((column) => [row, column, pasted[0][0]]));
  const cells = pasted.flatMap((texts, down) => texts.map((text, right) => [rows[0] + down, columns[0] + right, text]));
  if (cells.some(([, column, text]) => column >= width && text)) throw new Refusal("input", word("paste.too_wide", { count: pasted[0].length, room: width - columns[0] }));
  return cells.filter(([, column]) => column < width);
}

// As {row, column, text} in the schedule, or null if the first line is no line of headings.
export function byHeadings([headings, ...lines], schedule) {
  const columns = headings.map((heading) => schedule.columns.findIndex(({ names, key }) => [...names, key.replace("_", " ")].some((name) => plain(name) === plain(heading))));
  const keys = columns.map((column) => schedule.columns[column]?.key);
  if (!keys.some(Boolean) || !lines.length) return null;
  const unknown = headings.filter((heading, index) => !keys[index] && lines.some((texts) => texts[index]));
  if (unknown.length || !keys.includes("mark")) throw new Refusal("input", unknown.length ? word("paste.unknown", { headings: unknown.map((text) => `"${text}"`).join(", ") }) : word("paste.no_mark"));
  const naming = keys.flatMap((key, index) => (NAMING.includes(key) ? [index] : []));
  const taken = new Set();
  let end = schedule.rows.length;
  return lines
    .filter((texts) => texts.some(Boolean))
    .flatMap((texts) => {
      const isNamed = ({ cells }, row) => !taken.has(row) && naming.every((index) => plain(cells[columns[index]]) === plain(texts[index] ?? ""));
      const found = schedule.rows.flatMap((one, row) => (isNamed(one, row) ? [row] : []));
      for (const row of found) taken.add(row);
      const isWritten = (index) => keys[index] && !(found.length && naming.includes(index));
      return (found.length ? found : [end++]).flatMap((row) => texts.flatMap((text, index) => (isWritten(index) ? [{ row, column: columns[index], text }] : [])));
    });
}
