// A column's P-M diagram, with each factored load as a line to the moment that the column has at it.

const PLOT = { width: 440, height: 300, left: 52, right: 16, top: 24, bottom: 34 };

function diagrams(joint) {
  const figures = at(joint.calculation).diagrams.map((place) => diagram(at(place)));
  return figures.length > 0 && html("section", {}, html("h3", {}, say("script.diagrams")), html("div", { class: "diagrams" }, figures));
}

// Round values that span these, and zero.
function ticks(values) {
  const [low, high] = [Math.min(0, ...values), Math.max(1, ...values)];
  const decade = 10 ** Math.floor(Math.log10((high - low) / 7));
  const size = [1, 2, 2.5, 5, 10].map((factor) => factor * decade).find((one) => (high - low) / one <= 7);
  const first = Math.floor(low / size);
  return Array.from({ length: Math.ceil(high / size) - first + 1 }, (_, index) => (first + index) * size);
}

function diagram({ title, curves, loads, tried, remark }) {
  const outlines = curves.map(at);
  const [moments, forces] = [0, 1].map((axis) => ticks([...outlines.flat(), ...loads].map((point) => point[axis])));
  const along = (marks, from, to) => (value) => round(from + ((value - marks[0]) / (marks.at(-1) - marks[0])) * (to - from));
  const [right, bottom] = [PLOT.width - PLOT.right, PLOT.height - PLOT.bottom];
  const [x, y] = [along(moments, PLOT.left, right), along(forces, bottom, PLOT.top)];
  const points = (outline) => outline.map(([moment, force]) => `${x(moment)},${y(force)}`).join(" ");
  const text = (left, top, anchor, words) => svg("text", { x: left, y: top, "text-anchor": anchor }, words);

  const picture = svg(
    "svg",
    { viewBox: `0 0 ${PLOT.width} ${PLOT.height}`, role: "img", "aria-label": title },
    svg("path", { class: "rule", d: [...moments.map((m) => `M${x(m)} ${PLOT.top}V${bottom}`), ...forces.map((p) => `M${PLOT.left} ${y(p)}H${right}`)].join("") }),
    svg("polygon", { class: "band", points: points(outlines[0]) }),
    tried && svg("rect", { class: "tried", x: PLOT.left, y: y(tried[1]), width: right - PLOT.left, height: y(tried[0]) - y(tried[1]) }),
    svg("path", { class: "axis", d: `M${x(0)} ${PLOT.top}V${bottom}M${PLOT.left} ${y(0)}H${right}` }),
    outlines.map((outline) => svg("polyline", { class: "curve", points: points(outline) })),
    moments.map((moment) => text(x(moment), bottom + 13, "middle", number(moment))),
    forces.map((force) => text(PLOT.left - 6, y(force) + 4, "end", number(force))),
    text(right, PLOT.height - 5, "end", "Mn (kNm)"),
    text(12, 13, "start", "P (kN)"),
    loads.map(([moment, force]) => svg("path", { class: "load", d: `M${x(0)} ${y(force)}H${x(moment)}` })),
    loads.map(([moment, force, governs, label]) =>
      svg("circle", { cx: x(moment), cy: y(force), r: 3.6, class: governs && "governs" }, svg("title", {}, label)),
    ),
  );
  const values = loads.map(([, , governs, label]) => html("li", { class: governs && "governs" }, label));
  return html("figure", { class: "diagram" }, html("figcaption", {}, capital(title)), picture, html("ul", {}, values), html("p", {}, remark));
}
