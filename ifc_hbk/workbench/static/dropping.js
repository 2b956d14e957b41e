// Files that are dropped or chosen: sent one by one, and then offered to the project together.

import { html } from "../shared/page.js";
import { Refusal, upload } from "./api.js";
import { dialog } from "./dialogs.js";
import { command, complain, edit } from "./edits.js";
import { icon } from "./icons.js";
import { button } from "./parts.js";
import { announce, store, uses } from "./store.js";
import { sizeText, word } from "./words.js";

const isModel = (file) => /\.ifc(zip|xml)?$/i.test(file.name);

async function refuseAtOnce(file) {
  const limit = store.state.upload_limit;
  if (file.size > limit) throw new Refusal("too_large", word("drop.too_large", { file: file.name, size: sizeText(file.size), limit: sizeText(limit) }));
  // A folder looks like a file until it is read.
  await file.slice(0, 1).arrayBuffer().catch(() => Promise.reject(new Refusal("input", word("drop.unreadable", { file: file.name }))));
}

async function add(files, models) {
  await Promise.all(files.map(refuseAtOnce));
  if (store.sending) throw new Refusal("busy", word("drop.busy"));
  const [uploads, stop] = [[], new AbortController()];
  const show = (file, done) => {
    store.sending = { stage: word("drop.sending", { file: file.name }), done, total: file.size, cancel: () => stop.abort() };
    announce();
  };
  try {
    show(files[0], 0);
    if (!store.state.project) await command("projects", { name: (files.find(isModel) ?? files[0]).name.replace(/\.[^.]*$/, "") });
    for (const file of files) uploads.push(await upload(file, (done) => show(file, done), stop.signal));
    await edit("files", { uploads, models });
  } finally {
    store.sending = null;
    announce();
  }
}

// `models` says what a further model is: "replace" for the next revision, or "add". Without it, the user is asked.
function offer(files, models) {
  const start = (as) => void add(files, as).catch(complain);
  const model = files.find(isModel);
  if (!files.length) return;
  if (models || !model || !uses("model")) return start(models ?? "replace");
  const actions = ["replace", "add"].map((as) => ({ text: word(`drop.${as}`), run: () => start(as) }));
  dialog(word("drop.which", { file: model.name }), html("p", {}, word("drop.which_how")), actions);
}

export function chooseFiles(models) {
  const input = document.getElementById("chooser");
  input.onchange = () => {
    offer([...input.files], models);
    input.value = "";
  };
  input.click();
}

export function dropZone(title, text, models) {
  const choose = button(word("drop.choose"), () => chooseFiles(models), { class: "primary", "data-key": "choose" });
  const limit = html("small", {}, word("drop.limit", { limit: sizeText(store.state.upload_limit) }));
  return html("div", { class: "drop-zone", "data-models": models }, icon("upload"), html("h2", {}, title), html("p", {}, text), choose, limit);
}

// The whole window takes a drop.
export function listenForDrops() {
  const veil = html("div", { id: "veil", hidden: true }, icon("upload"), word("drop.now"));
  const on = (name, listener) =>
    addEventListener(name, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      listener(event);
    });
  document.body.append(veil, html("input", { id: "chooser", type: "file", multiple: true, hidden: true }));
  on("dragover", () => (veil.hidden = false));
  on("dragleave", (event) => (veil.hidden = !event.relatedTarget));
  on("drop", (event) => {
    veil.hidden = true;
    offer([...event.dataTransfer.files], document.querySelector(".drop-zone")?.dataset.models);
  });
}
