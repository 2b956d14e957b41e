// The frame round an open project: its screens, its verdict, its warnings and its line of status.

import { capital, html, mark, say } from "../shared/page.js";
import { brand, languages, lastButtons } from "./application.js";
import { chooseFiles, dropZone } from "./dropping.js";
import { command, complain, step } from "./edits.js";
import { icon } from "./icons.js";
import { STATUSES, button, emptyState, iconButton, refill, whenChanged } from "./parts.js";
import { progress } from "./progress.js";
import { SCREENS, route } from "./routes.js";
import { isBehind, isBusy, store, toDo, uses, want } from "./store.js";
import { word } from "./words.js";

function navigation() {
  const link = (name, index) => html("a", { href: `#${name}`, title: `${word(`screen.${name}`)} (Alt+${index + 1})` }, icon(name), html("span", {}, word(`screen.${name}`)), html("b"));
  const links = Object.keys(SCREENS).map(link);
  const leave = button(word("projects"), () => command("projects", { close: true }).catch(complain), { icon: "left", title: word("projects") });
  const element = html("nav", { class: "rail", "aria-label": word("screens") }, brand(), links, html("div", { class: "last" }, leave, lastButtons()));
  const update = (name, results) => {
    const counts = results ? toDo(results) : {};
    for (const one of links) {
      one.ariaCurrent = one.hash === `#${name}` ? "page" : null;
      one.hidden = one.hash === "#schedule" && uses("joint");
      one.lastChild.textContent = counts[one.hash.slice(1)] || "";
    }
  };
  return { element, update: whenChanged(update) };
}

function tally(summary) {
  const count = (status) => html("span", { class: status, "data-status": status, title: capital(say(`status.${status}`)) }, mark(status), html("b", {}, summary[status]), html("span", {}, say(`status.${status}`)));
  return STATUSES.filter((status) => summary[status]).map(count);
}

function topBar() {
  const [name, basis, counts] = [html("b"), html("small"), html("div", { class: "tally", role: "status" })];
  const stale = html("small", { class: "stale" }, word("outdated.short"));
  const steps = ["undo", "redo"].map((way) => iconButton(way, word(way), () => step(way)));
  const add = button(word("drop.add_files"), () => chooseFiles(), { icon: "plus" });
  const element = html("header", { class: "top" }, html("div", { class: "project" }, name, basis), stale, counts, html("div", { class: "pair" }, steps), add, languages());
  const count = whenChanged((results) => {
    basis.textContent = results ? [...results.standards, capital(results.frame)].join(" · ") : "";
    refill(counts, results && tally(results.summary));
  });
  const update = (project) => {
    name.textContent = project.name;
    count(store.results);
    stale.hidden = project.fresh || !store.results || isBusy();
    ["undo", "redo"].forEach((way, index) => Object.assign(steps[index], { disabled: !project[way], title: [word(way), project[way]].filter(Boolean).join(": ") }));
  };
  return { element, update };
}

// Why the results are not those of the files as they are.
function warning(problem, name) {
  const again = button(word("check_again"), () => command("check").catch(complain));
  const title = word(store.results ? "outdated.title" : "outdated.none");
  const way = problem && store.state.project.files.some((file) => file.role === "schedule" && problem.includes(file.name)) && name !== "schedule" && html("a", { class: "button", href: "#schedule" }, word("to_schedule"));
  return html("div", { class: `warning ${problem ? "fail" : "review"}`, role: "alert" }, icon("alert"), html("div", {}, html("b", {}, title), html("p", {}, problem || word("outdated.stopped"))), way, again);
}

// In the place of a screen that has nothing to show yet.
function waitingScreen() {
  const [element, job] = [html("div", { class: "page waiting" }), progress()];
  const show = whenChanged((isComing) =>
    refill(element, isComing ? emptyState("building", word("waiting.title"), word("waiting.how"), job.element) : dropZone(word("start.drop_model"), word("start.drop_how"))),
  );
  const update = () => {
    show(isBusy() || store.state.project.results !== null);
    job.update();
  };
  return { element, update };
}

export function shell() {
  const [rail, top, job, screens] = [navigation(), topBar(), progress(), { waiting: waitingScreen() }];
  const [warnings, main, saved] = [html("div"), html("main", { tabindex: -1 }), html("span", { class: "saved" })];
  const skip = button(word("skip"), () => main.focus(), { class: "skip" });
  const status = html("div", { class: "status" }, saved, job.element);
  const element = html("div", { class: "shell" }, skip, rail.element, html("div", { class: "work" }, top.element, warnings, main, status));

  const go = whenChanged((name) => {
    want([...new Set(["results", "trial", ...SCREENS[name].needs])]);
    document.title = [word(`screen.${name}`), store.state.project.name, "ifc-hbk"].join(" · ");
  });
  const show = whenChanged((screen) => {
    main.replaceChildren(screen.element);
    main.focus();
  });
  const warn = whenChanged((isDue, problem, name) => refill(warnings, isDue && warning(problem, name)));
  const save = whenChanged((unsaved, folder) => refill(saved, icon(unsaved ? "upload" : "check"), html("span", {}, unsaved ? word("saving") : word("saved", { folder }))));

  function update() {
    const [{ project }, { name, what }] = [store.state, route()];
    const isReady = SCREENS[name].needs.every((part) => store[part]);
    const screen = isReady ? (screens[name] ??= SCREENS[name].make()) : screens.waiting;
    // The schedule shows its own bad cells, and must not move while they are typed.
    const isMarked = name === "schedule" && isReady;
    go(name);
    show(screen);
    screen.update(what);
    rail.update(name, store.results);
    top.update(project);
    job.update();
    warn(!project.fresh && !isBusy() && !isMarked && Boolean(uses("model") || project.problem), project.problem?.text, name, store.results);
    save(store.unsaved > 0, project.folder);
    element.classList.toggle("outdated", !project.fresh || store.unsaved > 0 || isBehind());
    element.classList.toggle("unready", !isReady);
    main.ariaBusy = String(isBusy());
  }
  return { element, update };
}
