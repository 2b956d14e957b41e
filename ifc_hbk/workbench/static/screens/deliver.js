// Every format, written into the project's folder and given as a download.

import { html, report } from "../../shared/page.js";
import { command, complain } from "../edits.js";
import { icon } from "../icons.js";
import { button, heading, refill, whenChanged } from "../parts.js";
import { currentJob, store, subscribe } from "../store.js";
import { sizeText, word } from "../words.js";

// Those that most people want come first.
const ORDER = ["bcf", "pdf", "html", "dxf", "xlsx", "proposal", "schedule", "cage", "ifc", "json", "junit"];
const inOrder = (formats) => formats.toSorted((one, other) => ORDER.indexOf(one.id) - ORDER.indexOf(other.id));

// While this tab waits for a download: the id of the delivery before it.
let awaited = null;

const downloadLink = ({ name, url }, ...children) => html("a", { href: url, download: name }, children);

// A single file is downloaded as soon as it is written, whatever screen is open by then.
subscribe(() => {
  const delivered = store.state.project?.delivered;
  if (!awaited || !delivered || delivered.id === awaited.before) return;
  const [file] = delivered.files.filter(({ format }) => format === awaited.format);
  awaited = null;
  if (file) downloadLink(file).click();
});

export function deliver(formats, trial = false) {
  awaited = formats.length === 1 && { before: store.state.project.delivered?.id, format: formats[0] };
  command("deliver", { formats, trial }).catch(complain);
}

function card({ id, title, file }, isReady) {
  const about = report.words[`workbench.format.${id}`];
  const get = button(word("deliver.download"), () => deliver([id]), { icon: "deliver", "aria-label": `${word("deliver.download")}: ${title}`, "aria-disabled": String(!isReady), "data-key": id });
  const ending = html("span", { class: "ending", "aria-hidden": "true" }, file.split(".").at(-1));
  return html("li", { class: "card format", "data-format": id }, ending, html("div", {}, html("h3", {}, title), about && html("p", { class: "muted" }, about)), html("div", {}, html("code", {}, file), get));
}

function written({ files }) {
  const item = (file) => html("li", {}, downloadLink(file, icon("file"), file.name), html("small", {}, sizeText(file.size)));
  return html("div", { class: "card written", role: "status" }, html("b", {}, word("deliver.written")), html("ul", {}, files.map(item)));
}

export function deliverScreen() {
  const element = html("div", { class: "page wide" });
  const show = whenChanged(({ formats, summary }, isReady, hasTrial) => {
    // The proposal is a search, which may take minutes.
    const reports = formats.map(({ id }) => id).filter((id) => id !== "proposal");
    const all = button(word("deliver.all"), () => deliver(reports), { class: "primary", "aria-disabled": String(!isReady), "data-key": "all" });
    const remarks = [summary.incomplete > 0 && word("deliver.incomplete", { count: summary.incomplete }), hasTrial && word("deliver.no_trial")];
    const { delivered } = store.state.project;
    refill(
      element,
      heading("deliver", all),
      remarks.filter(Boolean).map((text) => html("p", { class: "notice" }, text)),
      html("ul", { class: "formats" }, inOrder(formats).map((one) => card(one, isReady || one.id === "schedule"))),
      delivered && written(delivered),
    );
    if (delivered?.files.length > 1) element.lastChild.scrollIntoView({ block: "nearest" });
  });
  const update = () => {
    const { fresh, trial, delivered } = store.state.project;
    show(store.results, fresh && !currentJob(), trial, delivered?.id);
  };
  return { element, update };
}
