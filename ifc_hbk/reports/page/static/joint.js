// One joint's page: what is wrong and what would mend it, its drawings, its members, its working and its sources.

// So many faults are still told apart when they are all spelt out, or all marked in one drawing.
const FEW = 3;

// What is at fault shows its working at once, and so do joint shear and the rule of interest.
function jointPage(joint, rule) {
  const sheet = at(joint.sheet);
  const results = at(joint.calculation).results.map(at);
  const isOpen = (result) => RAISED.includes(result.status) || result.leads || result.rule === rule;
  return html(
    "article",
    { class: "joint" },
    html("header", {}, html("h2", { tabindex: -1 }, joint.label), badge(joint.status), html("p", { class: "muted" }, joint.where)),
    joint.reason ? html("p", { class: "notice" }, joint.reason) : findingsOf(joint, results),
    pictures(sheet, rule),
    members(joint, sheet),
    takedown(joint),
    calculation(joint, isOpen),
    diagrams(joint),
    sources(joint, results),
  );
}

// Each distinct fault once, then what is still open.
function findingsOf(joint, results) {
  const { remedies } = at(joint.calculation);
  const several = Object.keys(report.standards).length > 1;
  const raised = new Map();
  for (const status of [...RAISED, "accepted"]) {
    const worstFirst = [...results.entries()].sort(([, one], [, other]) => (other.filled ?? 99) - (one.filled ?? 99));
    for (const [index, result] of worstFirst.filter(([, one]) => one.status === status)) {
      const key = [status, result.rule, result.standard].join();
      if (raised.has(key)) raised.get(key).others++;
      else raised.set(key, { index, result, others: 0 });
    }
  }
  const items = [...raised.values()].map(({ index, result, others }) =>
    html(
      "li",
      { class: asJoint(result.status) },
      html(
        "details",
        { open: raised.size <= FEW },
        html(
          "summary",
          {},
          badge(result.status),
          html("b", {}, capital(result.name)),
          result.ratio && html("b", { class: "ratio" }, result.ratio),
          html("span", { class: "muted" }, several && `${report.standards[result.standard]} `, result.clause, others > 0 && `; ${say("script.also", { count: others })}`),
        ),
        html("p", {}, at(result.parts[0])[2], " ", html("button", { type: "button", class: "plain", onclick: (event) => reveal(event.target, index) }, say("script.to_working"))),
        ways(remedies[index] ?? []),
      ),
    ),
  );
  const open = new Set(results.filter((result) => result.status === "not_checked").map((result) => result.rule));
  if (open.size) {
    const names = [...open].map((id) => say(`rule.${id}`)).join(", ");
    items.push(html("li", { class: "incomplete" }, html("p", {}, badge("not_checked"), capital(names))));
  }
  return items.length > 0 && html("ul", { class: "findings" }, items);
}

function reveal(within, index) {
  const block = within.closest("article").querySelector(`[data-result="${index}"]`);
  block.open = true;
  block.scrollIntoView({ block: "start" });
}

function pictures(sheet, wanted) {
  const rules = [...new Set(sheet.faults.map(([rule]) => rule))];
  const first = rules.includes(wanted) ? wanted : rules.length > FEW ? rules[0] : "";
  const shown = html("div");
  const mark = (chosen) => shown.replaceChildren(...views(sheet, sheet.faults.filter(([rule]) => !chosen || rule === chosen)));
  const option = (rule) => html("option", { value: rule, selected: rule === first }, rule ? capital(say(`rule.${rule}`)) : say("script.all_faults"));
  const choice = html("select", { onchange: (event) => mark(event.target.value) }, ["", ...rules].map(option));
  mark(first);
  return html("section", { class: "pictures" }, rules.length > 1 && html("label", {}, say("script.marked"), " ", choice), shown);
}

function views(sheet, faults) {
  const lengths = lengthsOf(sheet, faults);
  const roles = ROLES.filter((_, role) => lengths.some((length) => length.role === role)).reverse();
  const remark = lengths.length ? sheet.sketched && say("script.sketched") : say("script.no_bars");
  return [
    html("div", { class: "views" }, cageFigure(sheet, lengths), sheet.drawings.map((place) => drawing(at(place), sheet, lengths, faults))),
    html(
      "p",
      { class: "legend" },
      roles.map((role) => html("span", {}, html("i", { class: `swatch ${role}` }), say(`script.role.${role}`))),
      html("span", { class: "muted" }, say("script.axes")),
    ),
    remark ? html("p", { class: "notice" }, remark) : "",
  ];
}

function members(joint, sheet) {
  const words = (...names) => names.map((name) => say(`script.${name}`));
  const [shearMajor, shearMinor, major, minor] = (joint.analysis ?? []).map((ratio) => ratio || "–");
  return html(
    "section",
    {},
    html("h3", {}, say("script.members")),
    html(
      "div",
      { class: "members" },
      table(words("column", "mark", "size", "bars", "hoops", "height"), at(sheet.columns)),
      table(words("beam", "mark", "size", "top", "bottom", "d", "covers"), at(sheet.beams)),
    ),
    html("p", {}, sheet.hoops),
    joint.analysis && html("p", { class: "aside" }, say("script.analysis", { shearMajor, shearMinor, major, minor })),
  );
}

// From the top of its column down to this joint.
function takedown(joint) {
  if (!joint.takedown?.shown) return false;
  const rows = [];
  for (let one = joint; one; one = report.joints[one.takedown.over]) rows.unshift([linkTo(one), ...at(one.takedown.line)[0]]);
  const headings = ["joint", "area", "dead", "live", "gravity", "sway", "total"].map((name) => say(`takedown.head.${name}`));
  const how = html("p", { class: "aside" }, say("takedown.how"), " ", at(joint.takedown.line)[1]);
  return html("section", { class: "takedown" }, html("h3", {}, say("takedown.title")), table(headings, rows), how);
}

function sources(joint, results) {
  const rows = [...new Set(results.flatMap((result) => result.inputs))].map(at);
  rows.sort((one, other) => one[2].localeCompare(other[2]) || one[0].localeCompare(other[0]));
  const cells = rows.map(([name, value, source, origin]) => [name, value, html("span", { class: `tag ${source}` }, say(`source.${source}`)), origin]);
  return html(
    "section",
    { class: "sources" },
    html("h3", {}, say("script.sources")),
    rows.length > 0 && table(["input", "value", "source", "origin"].map((name) => say(`script.${name}`)), cells),
    html("p", { class: "aside" }, `${say("script.id")} `, html("code", {}, joint.id), ". GlobalId: ", joint.elements.map((guid) => [html("code", {}, guid), " "])),
  );
}
