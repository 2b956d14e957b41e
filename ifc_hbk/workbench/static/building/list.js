// Beside the building while nothing is chosen: the verdict, what to do next, and the joints or the types.

import { bullets, capital, html, mark, say } from "../../shared/page.js";
import { icon } from "../icons.js";
import { button, firstOf, iconButton, refill, segments, shares, whenChanged } from "../parts.js";
import { store, toDo } from "../store.js";
import { word } from "../words.js";
import { typeList } from "./members.js";

const FIRST_JOINTS = 150;

function nextSteps(results) {
  const steps = Object.entries(toDo(results)).filter(([, count]) => count);
  return (steps.length ? steps : [["deliver", 0]]).map(([name, count]) => html("a", { class: "next", href: `#${name}` }, icon(name), html("span", {}, word(`next.${name}`, { count })), icon("right")));
}

function jointRow({ id, label, status, summary, kind }) {
  const about = html("span", {}, html("b", {}, label), html("span", { class: "unseen" }, say(`status.${status}`)), html("small", {}, capital(summary || kind)));
  return html("a", { class: "joint-row", href: `#joint-${id}`, "data-key": id, title: capital(summary) }, mark(status), about);
}

const whyNoJoints = ({ notes }) => html("div", { class: "empty" }, html("b", {}, word("list.no_joints")), bullets(notes));

// `choose` is given what changes of {sought, type}.
export function listPanel(choose) {
  const [verdict, narrowed, joints, types] = [html("div", { class: "verdict" }), html("div"), html("div"), html("div", { hidden: true })];
  const search = html("input", { type: "search", placeholder: word("list.find"), "aria-label": word("list.find"), oninput: () => choose({ sought: search.value }) });
  const onTab = (isTypes) => {
    [search.hidden, joints.hidden, types.hidden] = [isTypes, isTypes, !isTypes];
    choose({ type: undefined });
  };
  const tabs = segments(word("list.what"), [[false, word("list.joints")], [true, word("list.types")]], false, onTab);
  const element = html("div", { class: "list" }, verdict, narrowed, html("div", { class: "finder" }, tabs, search), html("div", { class: "body" }, joints, types));

  const showVerdict = whenChanged((results) => refill(verdict, html("h1", { class: results.tone }, mark(results.tone), results.verdict), results.joints.length > 0 && [shares(results.summary), nextSteps(results)]));
  const showDecision = whenChanged((one) => refill(narrowed, one && html("div", { class: "narrowed" }, html("a", { href: `#decisions/${one.id}` }, one.title), iconButton("close", word("list.all"), () => (location.hash = "building")))));
  const clear = button(word("list.all"), () => choose({ sought: (search.value = ""), hidden: [] }), { class: "plain" });
  const none = () => (store.results.joints.length ? html("p", { class: "empty" }, word("list.none"), " ", clear) : whyNoJoints(store.results));
  const showJoints = whenChanged((listed) => refill(joints, listed.length ? firstOf(listed, FIRST_JOINTS, jointRow) : none()));
  const showTypes = whenChanged((_, type) => refill(types, typeList(type, (index) => choose({ type: index }))));
  const update = (listed, decision, type) => {
    showVerdict(store.results);
    showDecision(decision);
    showJoints(listed);
    showTypes(store.building, type);
  };
  return { element, search, update };
}
