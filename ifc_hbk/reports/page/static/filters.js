// The filters, which narrow the decisions, the plans and the list together.

const ROWS_AT_ONCE = 25;
// Each takes some ten pages, and a browser cannot lay out thousands.
const MOST_PRINTED_IN_FULL = 50;
const GRAVEST_FIRST = ["fail", "review", "not_checked", "accepted", "pass", "not_applicable"];

class Filters {
  constructor(form) {
    this.form = form;
    const byJoint = (selector) => [...document.querySelectorAll(selector)].map((element) => [report.joints[element.dataset.joint], element]);
    this.rows = byJoint("tr[data-joint]");
    this.marks = byJoint(".plan a[data-joint]");
    for (const [joint, mark] of this.marks) joint.floor = mark.closest(".plan").dataset.storey;
    this.decisions = [...document.querySelectorAll(".decision")].map((element, place) => new Decision(element, report.decisions[place]));
    this.known = new Map();
    this.more = document.getElementById("more");
    this.more.addEventListener("click", () => this.list(Infinity));
    form.addEventListener("input", () => this.apply());
    form.addEventListener("reset", () => setTimeout(() => this.apply()));
    form.addEventListener("submit", (event) => event.preventDefault());
    for (const links of document.querySelectorAll("#hoops .links, #budgets .links")) showLinks(links, jointsOf(links), 2);
    // They are kept with the page's place in the history, so that a reload does not lose them.
    for (const [name, value] of Object.entries(history.state ?? {})) if (form.elements[name]) form.elements[name].value = value;
    addEventListener("hashchange", () => this.keep());
    form.hidden = false;
    this.apply();
  }

  get chosen() {
    return Object.fromEntries(new FormData(this.form));
  }

  keep() {
    history.replaceState(this.chosen, "");
  }

  // Under a rule or a standard, a joint counts with its worst result there. Last come the statuses of all its faults.
  statusOf(joint, { rule, standard }) {
    if (joint.status === "excluded") return [joint.status, "", []];
    const key = [joint.calculation, rule, standard].join();
    if (!this.known.has(key)) {
      const results = resultsOf(joint).filter((result) => isOf(result, rule, standard));
      const rank = (result) => GRAVEST_FIRST.indexOf(result.status);
      const size = (result) => result.filled ?? (result.status === "fail" ? 1e9 : 0);
      const [worst] = results.sort((one, other) => rank(one) - rank(other) || size(other) - size(one));
      const faults = results.filter(({ status }) => status !== "pass").flatMap(({ parts }) => parts.map(at).filter((part) => part[5]).map(([status]) => status));
      const status = worst?.status ?? "not_applicable";
      this.known.set(key, [rule ? status : asJoint(status).replace("not_applicable", "incomplete"), rule ? worst?.ratio ?? "" : "", faults]);
    }
    return this.known.get(key);
  }

  apply() {
    const { chosen } = this;
    const { storey, rule, standard, status, change, text } = chosen;
    const found = text.trim() && new Set(find(text));
    const inPlace = (joint) => (!storey || joint.floor === storey) && (!change || joint.change === change) && (!found || found.has(joint));
    const hasStatus = (joint) => {
      const [own, , faults] = this.statusOf(joint, chosen);
      return asJoint(own) === status || faults.includes(status);
    };
    this.matching = this.rows.map(([joint]) => joint).filter((joint) => inPlace(joint) && (!status || hasStatus(joint)));
    this.keep();
    this.plans(chosen);
    this.narrow(({ joint, result }) => inPlace(joint) && isOf(result, rule, standard), chosen);
    this.list(ROWS_AT_ONCE);

    const count = say("script.matching", { count: this.matching.length, total: report.joints.length });
    const named = [...this.form.querySelectorAll("select, input")].filter((field) => field.value);
    const names = named.map((field) => field.selectedOptions?.[0].text ?? field.value).join(", ");
    const listed = document.querySelector("#appendix-kind [value=listed]");
    listed.disabled = this.matching.length > MOST_PRINTED_IN_FULL;
    if (listed.disabled) listed.selected = false;
    document.getElementById("matching").value = count;
    document.getElementById("printed-filter").textContent = names && say("script.filtered", { names, count });
    this.form.querySelector("[type=reset]").disabled = !names;
  }

  plans(chosen) {
    const { storey, rule, standard } = chosen;
    const matching = new Set(this.matching);
    for (const [joint, mark] of this.marks) {
      const [status, ratio] = rule || standard ? this.statusOf(joint, chosen) : [joint.status, ""];
      const [symbol, use] = [`#mark-${asJoint(status)}`, mark.lastElementChild];
      if (use.getAttribute("href") !== symbol) use.setAttribute("href", symbol);
      mark.firstElementChild.textContent = `${joint.label}: ${say(`status.${status}`)} ${ratio}`.trim();
      mark.classList.toggle("faded", !matching.has(joint));
    }
    const floors = new Set(this.matching.map((joint) => joint.floor));
    for (const plan of document.querySelectorAll(".plan")) {
      plan.hidden = storey ? plan.dataset.storey !== storey : !floors.has(plan.dataset.storey);
    }
    document.getElementById("plans")?.classList.toggle("of-one", Boolean(storey));
    document.getElementById("overview").classList.toggle("by-rule", Boolean(rule || standard));
  }

  narrow(isWanted, { rule, status }) {
    this.examples = new Map();
    for (const decision of this.decisions) {
      const { dataset } = decision.element;
      const gravest = decision.narrow((found) => (!status || dataset.status === status) && isWanted(found));
      if (gravest && !this.examples.has(gravest.joint)) this.examples.set(gravest.joint, gravest.result.rule);
      if (gravest && rule) decision.element.open = true;
    }
    const empty = document.querySelector("#decisions .empty");
    if (empty) empty.hidden = this.examples.size > 0;
  }

  list(most) {
    const { chosen } = this;
    const { rule, standard } = chosen;
    const shown = new Set(this.matching.slice(0, most));
    for (const [joint, row] of this.rows) {
      row.hidden = !shown.has(joint);
      if ((rule || standard) && !row.hidden) {
        const [status, ratio] = this.statusOf(joint, chosen);
        row.querySelector(".of-rule").replaceChildren(badge(status), ` ${ratio}`);
      }
    }
    document.querySelector("th.of-rule").textContent = [rule && capital(say(`rule.${rule}`)), report.standards[standard]].filter(Boolean).join(", ");
    document.querySelector("#joints .empty").hidden = shown.size > 0;
    this.shown = most;
    this.more.hidden = this.matching.length <= most;
    this.more.textContent = say("script.show_all", { count: this.matching.length });
  }
}

const jointsOf = (element) => element.dataset.joints.trim().split(" ").map((place) => report.joints[place]);

const isOf = (result, rule, standard) => (!rule || result.rule === rule) && (!standard || result.standard === standard);

// A whole name wins over a part of one, so that P1 is not also P10, nor a storey named TP1.
function find(text) {
  const squeezed = (words) => words.toLowerCase().replace(/[\s~]+/g, "");
  const wanted = squeezed(text);
  const labels = (joint) => [joint.label, joint.alias ?? ""];
  const names = (joint) => [...labels(joint), ...labels(joint).flatMap((label) => label.split(/ \/ |[()]/)), ...at(joint.marks)];
  const whole = report.joints.filter((joint) => [joint.id, ...joint.elements].includes(text.trim()) || names(joint).some((name) => squeezed(name) === wanted));
  return whole.length ? whole : report.joints.filter((joint) => labels(joint).some((label) => squeezed(label).includes(wanted)));
}
