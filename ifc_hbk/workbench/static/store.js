// What the server last said, kept current by one long poll.

import { get } from "./api.js";
import { toast } from "./toasts.js";

// `sending` is this tab's own upload, which is shown as a job. `unsaved` counts its edits that are on their way.
export const store = { state: null, results: null, building: null, schedule: null, trial: null, sending: null, unsaved: 0, isLost: false };

// Each part is fetched again when its stamp changes, and is null while its stamp is.
const STAMPS = {
  results: (project) => project.results,
  building: (project) => project.results,
  trial: (project) => (project.trial ? `${project.results} ${project.revision}` : null),
  schedule: (project) => project.schedule && `${project.schedule} ${project.revision}`,
};
const RETRY_MS = 1500;

const [changes, stamps] = [new EventTarget(), {}];
let [wanted, loading] = [[], Promise.resolve()];

export const subscribe = (listener) => changes.addEventListener("change", listener);
export const announce = () => changes.dispatchEvent(new Event("change"));
export const uses = (role) => Boolean(store.state.project?.files.some((file) => file.used && file.role === role));
// How many things wait for the user, by the name of their screen.
export const toDo = ({ questions, decisions }) => ({ questions: questions.length, decisions: decisions.filter(({ status }) => status !== "accepted").length });
export const currentJob = () => store.sending ?? store.state.job;
// Whether the server has newer results than those in view.
export const isBehind = () => ["results", "building"].some((name) => wanted.includes(name) && (stamps[name] ?? null) !== store.state.project.results);
export const isBusy = () => Boolean(currentJob() || store.unsaved || isBehind());

// The parts that the open screen shows.
export function want(names) {
  wanted = names;
  load();
}

export function take(state) {
  if (store.state && state.tick < store.state.tick) return;
  if (state.project?.folder !== store.state?.project?.folder) {
    for (const name in STAMPS) [store[name], stamps[name]] = [null, null];
  }
  store.state = state;
  announce();
  load();
}

// Makes the wanted parts as new as the state.
function load() {
  loading = loading.then(async () => {
    const { project } = store.state;
    const due = (project ? wanted : []).map((name) => [name, STAMPS[name](project)]).filter(([name, stamp]) => stamp !== stamps[name]);
    // A part that cannot be had now is asked for again with the next state.
    const parts = await Promise.allSettled(due.map(([name, stamp]) => (stamp === null ? null : get(name))));
    if (!due.length || project.folder !== store.state.project?.folder) return;
    due.forEach(([name, stamp], index) => {
      const { value, reason } = parts[index];
      if (!reason) [store[name], stamps[name]] = [value, stamp];
      else if (["fault", "input"].includes(reason.code)) toast(reason.message, "fail");
    });
    announce();
  });
}

// A server that is started again has another token, so a refusal is final.
export async function poll() {
  for (;;) {
    const state = await get("state", store.isLost ? {} : { since: store.state.tick }).catch((refusal) => refusal);
    store.isLost = state instanceof Error;
    if (!store.isLost) {
      take(state);
      continue;
    }
    announce();
    if (state.code === "refused") return;
    await new Promise((resume) => setTimeout(resume, RETRY_MS));
  }
}
