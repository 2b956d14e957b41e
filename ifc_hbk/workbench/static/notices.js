// What the server has to tell: each notice once, and that it no longer answers.

import { html } from "../shared/page.js";
import { emptyState, whenChanged } from "./parts.js";
import { store } from "./store.js";
import { toast } from "./toasts.js";
import { word } from "./words.js";

const TONES = { refused: "fail", outside: "review", warning: "review" };
const REMEMBERED = 20;
const told = new Set(JSON.parse(localStorage.told ?? "[]"));

// Of those from before the page was loaded, it shows the ones that no tab has shown, such as those of opening a folder.
export function showNotices() {
  for (const { id, kind, text } of store.state.project?.notices.filter((one) => !told.has(one.id)) ?? []) {
    told.add(id);
    localStorage.told = JSON.stringify([...told].slice(-REMEMBERED));
    toast(text, TONES[kind]);
  }
}

const cover = whenChanged((isLost) => {
  document.getElementById("lost")?.remove();
  if (!isLost) return;
  const folder = store.state.project && html("p", {}, word("lost.saved"), " ", html("code", {}, store.state.project.folder));
  const element = html("dialog", { id: "lost", "aria-label": word("lost.title"), oncancel: (event) => event.preventDefault() }, emptyState("power", word("lost.title"), word("lost.how"), folder));
  document.body.append(element);
  element.showModal();
});

export const showConnection = () => cover(store.isLost);
