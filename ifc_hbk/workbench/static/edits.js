// Changing the project: one edit after another, each made on the revision that the user saw.

import { Refusal, get, post } from "./api.js";
import { announce, store, take } from "./store.js";
import { toast } from "./toasts.js";
import { word } from "./words.js";

// What this tab's own edits made of each revision. Another's edit breaks the chain, and the server then refuses.
const successors = new Map();
let queue = Promise.resolve();

export const revisionNow = () => store.state.project.revision;

export function afterOwnEdits(revision) {
  while (successors.has(revision)) revision = successors.get(revision);
  return revision;
}

export function edit(path, body = {}, seen = revisionNow()) {
  const send = async () => {
    const revision = afterOwnEdits(seen);
    try {
      const state = await post(path, { ...body, revision });
      successors.set(revision, state.project.revision).delete(state.project.revision);
      take(state);
    } catch (refusal) {
      if (refusal.code === "stale") take(await get("state"));
      throw refusal;
    } finally {
      store.unsaved--;
      announce();
    }
  };
  store.unsaved++;
  announce();
  return (queue = queue.then(send, send));
}

// What changes no file of the project, after the edits that are on their way.
export function command(path, body) {
  const send = () => post(path, body).then(take);
  return (queue = queue.then(send, send));
}

export function causeOf(refusal) {
  if (!(refusal instanceof Refusal)) throw refusal;
  return ["stale", "gone"].includes(refusal.code) ? word(`refusal.${refusal.code}`) : refusal.message;
}

export function complain(refusal) {
  if (refusal.code !== "cancelled") toast(causeOf(refusal), refusal.code === "stale" ? "review" : "fail");
}

// "undo" or "redo".
export function step(way) {
  const what = store.state.project?.[way];
  if (what) edit(way).then(() => toast(word(`${way}.done`, { what })), complain);
}
