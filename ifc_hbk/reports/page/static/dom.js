// Making elements and words. Text only ever enters the page as text.

const report = { joints: [], pool: [], words: {}, standards: {}, decimal: "." };
const at = (place) => report.pool[place];
const resultsOf = (joint) => at(joint.calculation).results.map(at);

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

const html = (tag, attributes = {}, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
const number = (value) => String(Number(value.toPrecision(6))).replace(".", report.decimal).replace("-", "−");

// Blanks are as in the catalogue: {name}, or {count:one|many}.
function say(key, values = {}) {
  return report.words[key].replace(/\{(\w+)(?::([^|}]*)\|([^}]*))?\}/g, (_, name, one, many) =>
    one === undefined ? values[name] : values[name] === 1 ? one : many,
  );
}

// A result's status as that of a joint, which has the mark.
const asJoint = (status) => (status === "not_checked" ? "incomplete" : status);
const hasSeveralStandards = () => Object.keys(report.standards).length > 1;

const mark = (status) => svg("svg", { class: "mark", viewBox: "-11 -11 22 22", "aria-hidden": "true" }, svg("use", { href: `#mark-${asJoint(status)}` }));
const badge = (status) => html("span", { class: `badge ${asJoint(status)}` }, mark(status), capital(say(`status.${status}`)));

const linkTo = (joint) => html("a", { href: `#joint-${joint.id}` }, joint.label);
const bullets = (lines) => html("ul", { class: "notes" }, lines.map((line) => html("li", {}, line)));

function table(headings, rows) {
  const head = html("tr", {}, headings.map((heading) => html("th", {}, heading)));
  const body = rows.map((cells) => html("tr", {}, cells.map((cell) => html("td", {}, cell))));
  return html("div", { class: "scrolls" }, html("table", {}, html("thead", {}, head), html("tbody", {}, body)));
}

function chunks(values, size) {
  return Array.from({ length: values.length / size }, (_, index) => values.slice(index * size, (index + 1) * size));
}

function boxOf(points) {
  const axes = points[0].map((_, axis) => points.map((point) => point[axis]));
  return { low: axes.map((values) => Math.min(...values)), high: axes.map((values) => Math.max(...values)) };
}
