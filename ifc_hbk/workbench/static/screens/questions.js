// The few answers that would decide the most joints, and those that have been given.

import { bullets, html, table } from "../../shared/page.js";
import { chooseFiles } from "../dropping.js";
import { causeOf, edit } from "../edits.js";
import { button, emptyState, heading, refill, whenChanged } from "../parts.js";
import { store } from "../store.js";
import { word } from "../words.js";

// So many choices still fit as buttons.
const FEW = 3;

function answerForm({ id, text, value, input, choices, example, columns }, isOpen) {
  const problem = html("p", { class: "problem", role: "alert" });
  const saved = html("small", { role: "status" });
  const answer = async (given) => {
    const refusal = await edit("answers", { id, value: given }).catch((one) => one);
    problem.textContent = refusal ? causeOf(refusal) : "";
    if (refusal) problem.scrollIntoView({ block: "nearest" });
    saved.textContent = refusal ? "" : word("questions.saved");
    for (const one of refusal ? [] : problem.parentElement.querySelectorAll("[aria-pressed]")) one.ariaPressed = String(one.value === given);
  };
  const named = { name: "value", required: true, "aria-label": text, "data-key": id };
  const save = html("button", { class: isOpen ? "primary" : null, "data-key": `${id} save` }, word("questions.save"));
  const choice = (one) => button(one.label, () => answer(one.value), { value: one.value, "aria-pressed": String(one.value === value), "data-key": `${id} ${one.value}` });
  const options = () => choices.map((one) => html("option", { value: one.value, selected: one.value === value }, one.label));
  const controls = {
    choice: () => (choices.length <= FEW ? choices.map(choice) : [html("select", named, value === null && html("option", { value: "" }, word("questions.choose")), options()), save]),
    text: () => [html("input", { ...named, type: "text", value, autocomplete: "off", placeholder: example && word("example", { example }) }), save],
    schedule: () => html("a", { class: "button primary", href: `#schedule/${columns.join()}` }, word("questions.fill")),
    file: () => button(word("drop.choose"), () => chooseFiles(), { icon: "upload" }),
  };
  const onsubmit = (event) => {
    event.preventDefault();
    answer(event.target.elements.value.value.trim());
  };
  const back = value !== null && button(word("questions.take_back"), () => answer(null), { class: "plain" });
  return html("form", { onsubmit }, html("div", { class: "answer" }, controls[input](), back, saved), problem);
}

const asked = ({ text, help }) => html("div", {}, html("h3", {}, text), help && html("p", { class: "muted" }, help));

function openQuestion(question) {
  const waiting = html("div", { class: "waits" }, html("b", {}, question.joints), word("questions.waiting", { count: question.joints }));
  return html("li", { class: "card question", "data-question": question.id }, waiting, html("div", {}, asked(question), answerForm(question, true)));
}

function fold(name, count, content) {
  return count > 0 && html("details", { class: "card fold", "data-key": name }, html("summary", {}, word(`questions.${name}`), html("span", { class: "count" }, count)), content);
}

export function questionsScreen() {
  const element = html("div", { class: "page" });
  const show = whenChanged(({ questions, answers, gaps, assumptions, notes, readings }) => {
    const others = answers.filter(({ id }) => !questions.some((open) => open.id === id)).sort((one, other) => (one.value === null) - (other.value === null));
    const gapRows = gaps.map(({ joints, why, rules }) => [joints, why, rules]);
    refill(
      element,
      heading("questions"),
      questions.length ? html("ol", { class: "stack" }, questions.map(openQuestion)) : html("div", { class: "card" }, emptyState("check", word("questions.none"), word("questions.none_how"))),
      html("h2", {}, word("questions.answers")),
      html("ul", { class: "card rows" }, others.map((one) => html("li", { class: "given", "data-question": one.id }, asked(one), answerForm(one)))),
      html("h2", {}, word("questions.basis")),
      fold("gaps", gaps.length, table(["joints", "why", "rules"].map((name) => word(`questions.gap.${name}`)), gapRows)),
      fold("assumptions", assumptions.length, bullets(assumptions)),
      fold("notes", notes.length, bullets(notes)),
      fold("readings", readings.length, bullets(readings)),
    );
  });
  return { element, update: () => show(store.results) };
}
