// Getting ready to print. A joint's page prints with all its working; the overview prints as filtered, with an appendix.

const MOST_DECISIONS = 12;

// The worst joint of each decision, and then the governing one of each type that has none among them.
function governing(filters) {
  const chosen = new Map([...filters.examples].slice(0, MOST_DECISIONS));
  const matching = new Set(filters.matching);
  for (const type of report.types) {
    const left = type.map((place) => report.joints[place]).filter((joint) => matching.has(joint));
    if (left.length && chosen.size < MOST_PRINTED_IN_FULL && !left.some((joint) => chosen.has(joint))) chosen.set(left[0], filters.chosen.rule);
  }
  return [...chosen];
}

const APPENDICES = {
  none: () => [],
  worst: (filters) => governing(filters).map(([joint, rule]) => jointPage(joint, rule)),
  listed: (filters) => filters.matching.map((joint) => jointPage(joint)),
};

function fillAppendix(appendix, filters) {
  const kind = document.getElementById("appendix-kind").value;
  const pages = APPENDICES[kind](filters);
  appendix.className = kind;
  if (pages.length) appendix.append(html("h2", {}, say(`script.appendix.${kind}`)), ...pages);
  if (kind === "listed") for (const block of appendix.querySelectorAll("details")) block.open = true;
  else for (const calculation of appendix.querySelectorAll(".calculation")) closeLesserPasses(calculation);
}

// A pass is worked out only if it is the worst result of its rule.
function closeLesserPasses(calculation) {
  const blocks = [...calculation.querySelectorAll(".result[open]")].sort((one, other) => other.dataset.ratio - one.dataset.ratio);
  const worst = (rule) => blocks.find((block) => block.dataset.rule === rule);
  for (const block of blocks) block.open = !block.classList.contains("pass") || block === worst(block.dataset.rule);
}

function printing(filters) {
  const appendix = document.getElementById("appendix");
  let undo = () => {};
  addEventListener("beforeprint", () => {
    undo();
    const closed = [...(overview.hidden ? jointView : overview).querySelectorAll("details:not([open], .elements)")];
    const shown = filters?.shown;
    for (const block of closed) block.open = true;
    if (filters && !overview.hidden) {
      filters.list(Infinity);
      fillAppendix(appendix, filters);
    }
    undo = () => {
      for (const block of closed) block.open = false;
      appendix.replaceChildren();
      filters?.list(shown);
      undo = () => {};
    };
  });
  addEventListener("afterprint", () => undo());
  document.getElementById("print")?.addEventListener("click", () => print());
}
