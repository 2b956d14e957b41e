// One joint's page: what is wrong and what would mend it, its drawings, its members, its working and its sources.

// So many faults are still told apart when they are all marked in one drawing.
const FEW = 3;

// What is at fault shows its working at once, and so do joint shear and the rule of interest.
const opensAtOnce = (rule) => (result) => RAISED.includes(result.status) || result.leads || result.rule === rule;

function jointPage(joint, rule) {
  const sheet = at(joint.sheet);
  return html(
    "article",
    { class: "joint" },
    html("p", { class: "running" }, joint.label),
    html("header", {}, html("h2", { tabindex: -1 }, joint.label), badge(joint.status), html("p", { class: "muted" }, joint.where)),
    findingsOf(joint),
    pictures(sheet, rule),
    members(joint, sheet),
    takedown(joint),
    calculation(joint, opensAtOnce(rule)),
    diagrams(joint),
    sources(joint),
  );
}

// Each distinct fault once, then what is still open; or why the joint is not checked.
function findingsOf(joint) {
  if (joint.reason) return html("p", { class: "notice" }, joint.reason);
  const [results, { remedies }] = [resultsOf(joint), at(joint.calculation)];
  const raised = new Map();
  const worstFirst = [...results.entries()].sort(([, one], [, other]) => (other.filled ?? 99) - (one.filled ?? 99));
  for (const wanted of [...RAISED, "accepted"]) {
    for (const [index, result] of worstFirst) {
      for (const part of result.parts.map(at).filter(([status]) => status === wanted)) {
        const key = [wanted, result.rule, result.standard, part[5]].join();
        if (raised.has(key)) raised.get(key).others++;
        else raised.set(key, { index, result, part, others: 0 });
      }
    }
  }
  const given = new Set();
  const items = [...raised.values()].map(({ index, result, part: [status, clause, sentence, , , name, ratio], others }) => {
    const own = (status === result.status && remedies[index]) || [];
    const isRepeated = own.length > 0 && given.has(own.join());
    given.add(own.join());
    return html(
      "li",
      { class: asJoint(status) },
      html(
        "p",
        { class: "named" },
        badge(status),
        html("b", {}, capital(name)),
        ratio && html("b", { class: "ratio" }, ratio),
        html("span", { class: "muted" }, hasSeveralStandards() && `${report.standards[result.standard]} `, clause, others > 0 && `; ${say("script.also", { count: others })}`),
      ),
      html("p", {}, sentence, " ", html("button", { type: "button", class: "plain", onclick: (event) => reveal(event.target, index) }, say("script.to_working"))),
      ways(isRepeated ? [say("script.as_above")] : own),
    );
  });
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
  const draw = (chosen) => shown.replaceChildren(...views(sheet, sheet.faults.filter(([rule]) => !chosen || rule === chosen)));
  const option = (rule) => html("option", { value: rule, selected: rule === first }, rule ? capital(say(`rule.${rule}`)) : say("script.all_faults"));
  const choice = html("select", { onchange: (event) => draw(event.target.value) }, ["", ...rules].map(option));
  draw(first);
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
      table(words(...report.headings.columns), at(sheet.columns)),
      table(words(...report.headings.beams), at(sheet.beams)),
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

function sources(joint) {
  const rows = [...new Set(resultsOf(joint).flatMap((result) => result.inputs))].map(at);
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
