// The filters, which narrow the plans, the causes and the list together.

const ROWS_AT_ONCE = 25;
// Each takes some ten pages, and a browser cannot lay out thousands.
const MOST_PRINTED_IN_FULL = 50;

class Filters {
  constructor(form) {
    this.form = form;
    const byJoint = (selector) => [...document.querySelectorAll(selector)].map((element) => [report.joints[element.dataset.joint], element]);
    this.rows = byJoint("tr[data-joint]");
    this.marks = byJoint(".plan a[data-joint]");
    for (const [joint, mark] of this.marks) joint.floor = mark.closest(".plan").dataset.storey;
    this.more = document.getElementById("more");
    this.more.addEventListener("click", () => this.list(Infinity));
    form.addEventListener("input", () => this.apply());
    form.addEventListener("reset", () => setTimeout(() => this.apply()));
    form.addEventListener("submit", (event) => event.preventDefault());
    for (const links of document.querySelectorAll("#hoops .links, #budgets .links")) showLinks(links, jointsOf(links), 2);
    form.hidden = false;
    this.apply();
  }

  get chosen() {
    return Object.fromEntries(new FormData(this.form));
  }

  // Under a rule, a joint counts with that rule's worst result.
  statusOf(joint, rule) {
    return rule && joint.status !== "excluded" ? at(joint.calculation).rules[rule] ?? ["not_applicable", ""] : [joint.status, ""];
  }

  apply() {
    const { storey, rule, status, change, text } = this.chosen;
    const squeezed = (words) => words.toLowerCase().replace(/\s+/g, "");
    const inPlace = (joint) =>
      (!storey || joint.floor === storey) &&
      (!change || joint.change === change) &&
      (!text || [joint.label, joint.alias ?? ""].some((name) => squeezed(name).includes(squeezed(text))) || [joint.id, ...joint.elements].includes(text.trim()));
    const hasStatus = (joint) => !status || this.statusOf(joint, rule)[0].replace("not_checked", "incomplete") === status;
    this.matching = this.rows.map(([joint]) => joint).filter((joint) => inPlace(joint) && hasStatus(joint));
    this.plans(storey, rule);
    this.causes(inPlace, rule, status);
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

  plans(storey, rule) {
    const matching = new Set(this.matching);
    for (const [joint, mark] of this.marks) {
      const [status, ratio] = this.statusOf(joint, rule);
      const [symbol, use] = [`#mark-${asJoint(status)}`, mark.lastElementChild];
      if (use.getAttribute("href") !== symbol) use.setAttribute("href", symbol);
      mark.firstElementChild.textContent = `${joint.label}: ${say(`status.${status}`)} ${ratio}`.trim();
      mark.classList.toggle("faded", !matching.has(joint));
    }
    const floors = new Set(this.matching.map((joint) => joint.floor));
    for (const plan of document.querySelectorAll(".plan")) {
      plan.hidden = storey ? plan.dataset.storey !== storey : !floors.has(plan.dataset.storey);
    }
    document.getElementById("plans").classList.toggle("of-one", Boolean(storey));
    document.getElementById("overview").classList.toggle("by-rule", Boolean(rule));
  }

  causes(inPlace, rule, status) {
    this.examples = new Map();
    const section = document.getElementById("causes");
    for (const cause of section?.querySelectorAll(".cause") ?? []) {
      const wanted = (!rule || cause.dataset.rule === rule) && (!status || cause.dataset.status === status);
      const all = new Set();
      for (const found of cause.querySelectorAll(".case")) {
        const joints = wanted ? jointsOf(found).filter(inPlace) : [];
        found.hidden = !joints.length;
        found.querySelector(".figure b").textContent = joints.length;
        showLinks(found.querySelector(".links"), joints, 8);
        for (const joint of joints) all.add(joint);
      }
      cause.hidden = !all.size;
      cause.querySelector(".total").textContent = say("script.joints", { count: all.size });
      const [worst] = all;
      if (worst && cause.dataset.status === "fail" && !this.examples.has(worst)) this.examples.set(worst, cause.dataset.rule);
    }
    const left = [...document.querySelectorAll(".cause:not([hidden])")];
    if (rule) for (const cause of left) cause.open = true;
    if (section) section.querySelector(".empty").hidden = left.length > 0;
  }

  list(most) {
    const { rule } = this.chosen;
    const shown = new Set(this.matching.slice(0, most));
    for (const [joint, row] of this.rows) {
      row.hidden = !shown.has(joint);
      if (rule && !row.hidden) {
        const [status, ratio] = this.statusOf(joint, rule);
        row.querySelector(".of-rule").replaceChildren(badge(status), ` ${ratio}`);
      }
    }
    document.querySelector("th.of-rule").textContent = rule && capital(say(`rule.${rule}`));
    document.querySelector("#joints .empty").hidden = shown.size > 0;
    this.shown = most;
    this.more.hidden = this.matching.length <= most;
    this.more.textContent = say("script.show_all", { count: this.matching.length });
  }
}

const jointsOf = (element) => element.dataset.joints.trim().split(" ").map((place) => report.joints[place]);

function showLinks(parent, joints, most) {
  const rest = joints.length - most;
  const more = rest > 0 && html("button", { type: "button", class: "plain", onclick: () => showLinks(parent, joints, Infinity) }, say("script.more", { count: rest }));
  parent.replaceChildren(...joints.slice(0, most).map(linkTo), more || "");
}
