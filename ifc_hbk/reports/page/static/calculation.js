// A joint's results, each of which opens to its working as in a hand calculation.

const RAISED = ["fail", "review"];

function calculation(joint, isOpen) {
  const { results, remedies, sections, confinement, needs } = at(joint.calculation);
  const numbered = results.map((place, index) => ({ ...at(place), index, remedies: remedies[index] ?? [] }));
  // Joint shear is the first to use the beams' areas, depths and flanges, so it shows where they come from.
  const beamsOf = (result) => (result.leads ? sections.map(at).filter(([standard, axes]) => standard === result.standard && axes.includes(result.axis)) : []);
  return Object.entries(report.standards).map(([standard, title]) => {
    const own = numbered.filter((result) => result.standard === standard);
    const idle = own.filter((result) => result.status === "not_applicable" && !at(result.parts[0])[3].length);
    const nameOf = ({ rule, name }) => (own.some((other) => other.rule === rule && !idle.includes(other)) ? name : say(`rule.${rule}`));
    const reasons = new Set(idle.map((result) => `${capital(nameOf(result))}: ${at(result.parts[0])[2]}`));
    const headings = ["check", "clause", "required", "provided", "ratio", "result"];
    return own.length > 0 && html(
      "section",
      { class: "calculation" },
      html("h3", {}, say("script.calculation", { standard: title })),
      html("p", { class: "aside" }, confinement[standard], " ", say("script.units")),
      html("div", { class: "result-row heading" }, headings.map((name) => html("span", {}, say(`script.${name}`)))),
      own.filter((result) => !idle.includes(result)).map((result) => resultBlock(result, isOpen(result), beamsOf(result))),
      listOf(capital(say("status.not_applicable")), [...reasons]),
      listOf(say("script.needs"), at(needs[standard]) ?? []),
    );
  });
}

function listOf(title, lines) {
  return lines.length > 0 && [html("h4", {}, title), bullets(lines)];
}

function resultBlock(result, open, beams) {
  const gauge = result.filled !== null && html("span", { class: "gauge" }, html("i"));
  if (gauge) gauge.firstChild.style.width = `${Math.min(result.filled / 1.5, 1) * 100}%`;
  const inputs = result.inputs.map((place) => at(place)[4]).join("; ");
  return html(
    "details",
    { class: `result ${asJoint(result.status)}`, open, "data-result": result.index, "data-rule": result.rule, "data-ratio": result.filled ?? 0 },
    html(
      "summary",
      { class: "result-row" },
      html("span", { class: "name" }, capital(result.name)),
      [result.clause, result.demand, result.capacity].map((text) => html("span", {}, text)),
      html("span", { class: "ratio" }, result.ratio, gauge),
      badge(result.status),
    ),
    html(
      "div",
      { class: "working" },
      beams.map(([, , name, lines, terms]) => html("div", { class: "section" }, html("h5", {}, name), steps(lines, terms))),
      result.parts.map((place) => partBlock(...at(place))),
      ways(result.remedies),
      inputs && html("p", { class: "aside inputs" }, `${say("script.inputs")} ${inputs}. `, html("code", {}, `[${result.rule}]`)),
    ),
  );
}

function ways(remedies) {
  return remedies.map((way, place) => html("p", { class: "remedy" }, html("b", {}, say(place ? "script.or" : "script.to_mend")), " ", way));
}

function steps([form, ...numbers], terms) {
  const filled = (text) => text.replace(/\{(\d+)\}/g, (_, place) => numbers[place]);
  const meanings = at(terms).map(([symbol, meaning], place) => [place > 0 && "; ", html("i", {}, symbol), ` ${meaning}`]);
  return [at(form).map((line) => step(...line.map(filled))), meanings.length > 0 && html("p", { class: "aside terms" }, `${say("script.where")} `, meanings, ".")];
}

function partBlock(status, clause, sentence, lines, terms) {
  return [
    steps(lines, terms),
    html("p", { class: "conclusion" }, badge(status), " ", sentence, " ", html("span", { class: "muted" }, clause && `(${clause})`)),
  ];
}

function step(about, symbol, formula, substituted, result, clause) {
  const terms = [formula, substituted].filter(Boolean).map((text) => [html("span", {}, `= ${text}`), " "]);
  return html(
    "div",
    { class: "step" },
    html("span", { class: "about" }, about, clause && html("span", { class: "muted" }, ` (${clause})`)),
    html("span", { class: "symbol" }, symbol),
    html("span", { class: "equation" }, terms, html("b", {}, `= ${result}`)),
  );
}
