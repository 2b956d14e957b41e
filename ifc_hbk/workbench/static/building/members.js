// Members and their types, and taking them out of the frame.

import { capital, html, linkTo, mark } from "../../shared/page.js";
import { askReason } from "../dialogs.js";
import { complain, edit } from "../edits.js";
import { button, firstOf, iconButton } from "../parts.js";
import { store } from "../store.js";
import { word } from "../words.js";

const digits = (text) => text.replace(/\D/g, "");
export const typeName = ({ kind, mark: name, size }) => `${word(`kind.${kind}`)} ${digits(name).includes(digits(size)) ? name : name ? `${name} (${size})` : size}`;

// With a member, the user chooses between it and its type.
function takeOut(index, member) {
  const type = store.building.types[index];
  const scope = (value, text, checked) => html("label", { class: "option" }, html("input", { type: "radio", name: "scope", value, checked }), text);
  const scopes = [member && scope("member", word("out.this"), true), scope("type", word("out.type", { type: typeName(type), count: type.count }), !member)];
  askReason({
    title: word("out.title"),
    content: [html("p", { class: "muted" }, word("out.how")), scopes],
    example: word("out.example"),
    action: word("out.do"),
    path: "members/out",
    bodyOf: (form) => (form.get("scope") === "member" ? { member: member.id } : { type: type.id }),
  });
}

const putBack = (index, what) => button(word("out.back"), () => edit("members/back", { index }).catch(complain), { "aria-label": `${word("out.back")}: ${what}` });

export function memberPanel(member, onClose) {
  const { types, storeys, joints, members } = store.building;
  const met = joints.filter((joint) => joint.members.some((index) => members[index].id === member.id));
  const facts = [[word("view.storey"), storeys[member.storey]?.name], [word("member.alike"), types[member.type].count], ["GlobalId", html("code", {}, member.id)]];
  const entry = store.results.taken_out.find(({ index }) => index === member.taken);
  return [
    html("header", {}, html("div", {}, html("h2", { tabindex: -1 }, typeName(types[member.type]))), iconButton("close", word("close"), onClose)),
    html(
      "div",
      { class: "body member" },
      html("dl", {}, facts.filter(([, value]) => value).map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])),
      html("p", { class: "notice" }, member.out ? [html("b", {}, word("member.out")), " ", capital(member.out)] : word("member.in")),
      entry ? putBack(entry.index, entry.what) : !member.out && button(word("out.ask"), () => takeOut(member.type, member)),
      met.length > 0 && [html("h3", {}, word("member.joints")), firstOf(met, 20, (joint) => html("p", {}, mark(joint.status), linkTo(joint)))],
    ),
  ];
}

// `onChoose` is given a type's index, or undefined.
export function typeList(chosen, onChoose) {
  const { types, members } = store.building;
  const inFrame = new Set(members.filter(({ out }) => !out).map(({ type }) => type));
  const row = (type, index) =>
    html(
      "li",
      {},
      button([html("b", {}, typeName(type)), html("small", {}, word(inFrame.has(index) ? "member.count" : "member.count_out", { count: type.count }))], () => onChoose(index === chosen ? undefined : index), {
        class: "line",
        "aria-pressed": String(index === chosen),
        "data-key": `type ${index}`,
      }),
      inFrame.has(index) && button(word("out.short"), () => takeOut(index), { class: "plain", "aria-label": `${word("out.short")} ${typeName(type)}` }),
    );
  const taken = store.results.taken_out.map(({ index, what, reason }) => html("li", {}, html("span", { class: "line" }, html("b", {}, capital(what)), html("small", {}, reason)), putBack(index, what)));
  return [taken.length > 0 && [html("h3", { class: "eyebrow" }, word("out.taken")), html("ul", { class: "types taken" }, taken), html("h3", { class: "eyebrow" }, word("list.types"))], html("ul", { class: "types" }, types.map(row))];
}
