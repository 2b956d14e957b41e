// One joint beside the building: the report's own cage and working, and its shop drawing.

import { at, badge, calculation, diagrams, findingsOf, html, mark, members, opensAtOnce, pictures, report, say, sources, takedown } from "../../shared/page.js";
import { address, get } from "../api.js";
import { causeOf } from "../edits.js";
import { button, iconButton, refill, segments, whenChanged } from "../parts.js";
import { store } from "../store.js";
import { word } from "../words.js";
import { typeName } from "./members.js";

function shopDrawing({ id, label }) {
  const source = address(`joints/${id}/detail.svg`, { results: store.results.results });
  const said = html("p", { class: "empty" }, word("joint.drawing"));
  const image = html("img", { src: source, alt: word("joint.detail_of", { joint: label }), onload: () => said.remove(), onerror: () => (said.textContent = word("joint.no_drawing")) });
  const sheet = html("div", { class: "sheet", tabindex: 0 }, image);
  const zoom = segments(word("joint.zoom"), [1, 2, 3].map((times) => [times, `${times}×`]), 1, (times) => (image.style.width = `${100 * times}%`));
  return html("section", {}, html("div", { class: "actions" }, zoom, html("a", { class: "button", href: source, download: `${label.replace(/[^\p{L}\p{N}-]+/gu, " ")}.svg` }, word("joint.save_drawing"))), said, sheet);
}

function related({ id }, onMember) {
  const { building } = store;
  const decisions = store.results.decisions.filter((one) => one.joints.includes(id));
  const own = (building.joints.find((one) => one.id === id)?.members ?? []).map((index) => building.members[index]);
  return [
    own.length > 0 && html("div", { class: "chips" }, own.map((member) => button(typeName(building.types[member.type]), () => onMember(member), { title: word("joint.member") }))),
    decisions.length > 0 && html("section", {}, html("h3", {}, word("screen.decisions")), decisions.map((one) => html("p", {}, mark(one.status), html("a", { href: `#decisions/${one.id}` }, one.title)))),
  ];
}

// `actions` has close(), step(by), widen() and member(member).
export function jointPanel(actions) {
  const [title, body] = [html("div"), html("article", { class: "body joint", tabindex: -1 })];
  const tools = [["left", say("script.prev"), () => actions.step(-1)], ["right", say("script.next"), () => actions.step(1)], ["widen", word("joint.widen"), actions.widen], ["close", word("close"), actions.close]];
  const tabs = segments(word("joint.views"), ["cage", "working", "detail"].map((name) => [name, word(`joint.${name}`)]), "cage", showTab);
  const element = html("div", { class: "one-joint" }, html("header", {}, title, tools.map((tool) => iconButton(...tool))), html("div", { class: "finder" }, tabs), body);
  let [tab, joint, asked] = ["cage", null, 0];

  function showTab(name) {
    tab = name;
    if (!joint) return;
    const sheet = at(joint.sheet);
    const parts = {
      cage: () => [html("section", { class: "seen" }, findingsOf(joint), pictures(sheet)), members(joint, sheet), related(joint, actions.member)],
      working: () => [calculation(joint, opensAtOnce()), takedown(joint), diagrams(joint), sources(joint)],
      detail: () => shopDrawing(joint),
    };
    refill(body, parts[tab]());
    body.scrollTop = 0;
  }

  // A finding's button looks for its working, which must be there first.
  body.addEventListener("click", ({ target }) => target.matches(".findings button") && showWorking(target), true);
  function showWorking(target) {
    const findings = target.closest(".findings");
    tabs.children[1].click();
    body.append(html("div", { hidden: true }, findings));
    body.focus({ preventScroll: true });
  }

  const load = whenChanged(async (id) => {
    const [own, listed] = [++asked, store.results.joints.find((one) => one.id === id)];
    refill(title, html("h2", { tabindex: -1, "data-key": "name" }, listed.label), badge(listed.status), html("small", {}, [listed.kind, listed.column].join(" · ")));
    body.ariaBusy = "true";
    const data = await get(`joints/${id}`).catch((refusal) => ({ problem: causeOf(refusal) }));
    if (own !== asked) return;
    Object.assign(report, data);
    [joint, body.ariaBusy] = [data.joint, null];
    if (joint) showTab(tab);
    else refill(body, html("p", { class: "problem" }, data.problem));
  });
  return { element, update: (id) => load(id, store.results) };
}
