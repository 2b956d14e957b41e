// One decision: what is wrong, what would mend it, and what can be done about it.

import { badge, html, linkTo, mark, say, ways } from "../../shared/page.js";
import { askReason } from "../dialogs.js";
import { complain, edit } from "../edits.js";
import { button, firstOf } from "../parts.js";
import { store } from "../store.js";
import { ratioText, word } from "../words.js";

// The gauge ends at this ratio, and its line stands at 1.
const FULL = 2;

function gauge(ratio, status, label) {
  const bar = ratio !== null && html("span", { class: "meter" }, html("i", { style: `width: ${Math.min(ratio / FULL, 1) * 100}%` }));
  return html("span", { class: `reading ${label ? "tried" : ""} ${status}` }, html("small", {}, label), html("b", {}, ratio === null ? "–" : ratioText(ratio)), bar || html("span"));
}

// What a trial gives stands under the model's own ratio, and never in its place.
function readings({ id, ratio, status }) {
  const tried = store.trial?.decisions?.find((one) => one.id === id);
  const hasMoved = tried && (tried.status !== status || tried.after !== tried.before);
  const after = hasMoved && [gauge(tried.after, tried.status, word("trial.short")), html("small", { class: "would" }, word("trial.would", { status: say(`status.${tried.status}`) }))];
  return html("span", { class: "readings" }, (ratio !== null || hasMoved) && gauge(ratio, status), after);
}

function accept({ id, title, joints, ratio }) {
  askReason({
    title: word("accept.title"),
    content: [html("p", {}, html("b", {}, title)), html("p", { class: "muted" }, word("accept.how", { count: joints.length }))],
    example: word("accept.example"),
    action: word("accept.do"),
    path: "accept",
    bodyOf: () => ({ decision: id, joints, ratio }),
  });
}

// `onType` is given the rows with which a trial is begun by hand.
export function decisionCard(decision, place, joints, onType) {
  const { id, status, title, harm, finding, remedies, cells, clauses, news, rows, mendable } = decision;
  const act = (name, onclick, attributes) => button(word(`decisions.${name}`), onclick, { "data-key": `${id} ${name}`, ...attributes });
  const actions = status !== "accepted" && [
    mendable && act("try", () => edit("trial", { decision: id }).catch(complain), { class: "primary", icon: "trial" }),
    rows.length > 0 && act("try_own", () => onType(rows)),
    act("accept", () => accept(decision)),
  ];
  return html(
    "details",
    { class: `card decision ${status}`, open: place === 0, "data-key": id },
    html("summary", { "data-key": `${id} title` }, mark(status), html("span", {}, html("h2", {}, title), html("small", {}, [say(`status.${status}`), say("script.joints", { count: decision.joints.length }), news].filter(Boolean).join(" · "))), readings(decision)),
    html(
      "div",
      { class: "said" },
      harm && html("p", { class: "muted" }, harm),
      html("p", {}, finding),
      ways(remedies),
      html("small", {}, [...clauses, cells].filter(Boolean).join(" · ")),
      firstOf(decision.joints.map((one) => joints.get(one)), 6, linkTo, { class: "chips" }),
      html("div", { class: "actions" }, actions, html("span", { class: "gap" }), html("a", { href: `#building/${id}` }, word("decisions.show"))),
    ),
  );
}

export function acceptedLine({ index, what, reason }) {
  const back = button(word("accept.back"), () => edit("accept/back", { index }).catch(complain));
  return html("li", { class: "waiver" }, badge("accepted"), html("div", {}, html("b", {}, what), html("p", { class: "muted" }, reason)), back);
}
