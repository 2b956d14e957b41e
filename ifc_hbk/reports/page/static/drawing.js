// A dimensioned plan or section. What to dimension is decided in drawing/elevations.py.

const SHEET = { size: 400, row: 24, gap: 17, line: 14 };
// For each view, the axes that run to the right, upwards, and along the line of sight.
const VIEWS = { plan: [0, 1, 2], x: [0, 2, 1], y: [1, 2, 0] };

function drawing(view, sheet, lengths, faults) {
  const outlines = [...view.outlines, view.core].map((outline) => chunks(outline, 2));
  const { low, high } = boxOf(outlines.flat());
  // Every view of a joint has the same scale.
  const whole = extentOf(solidsOf(sheet));
  const rows = (side) => Math.max(-1, ...view.dimensions.filter((one) => one[0] === side).map((one) => one[1]));
  const scale = (SHEET.size - 4 * SHEET.row) / Math.max(...whole.high.map((value, axis) => value - whole.low[axis]));
  const x = (u) => round((u - low[0]) * scale);
  const y = (v) => round((high[1] - v) * scale);
  const [width, height] = [x(high[0]), y(low[1])];
  const outline = (points, kind) => svg("polygon", { class: kind, points: points.map(([u, v]) => `${x(u)},${y(v)}`).join(" ") });

  const margin = (side) => Math.max(SHEET.gap + (rows(side) + 1) * SHEET.row - 4, 36);
  const across = Math.max(SHEET.size, width + margin("left") + margin("right"));
  const left = (across - width + margin("left") - margin("right")) / 2;
  const box = [-left, -margin("top"), across, height + margin("top") + margin("bottom")];
  const title = view.view === "plan" ? say("script.plan") : say("script.section", { axis: view.view });
  const picture = svg(
    "svg",
    { viewBox: box.join(" "), role: "img", "aria-label": title },
    // All the edges first and all the faces over them, which leaves the outline of the whole.
    outlines.map((points) => outline(points, "edge")),
    outlines.map((points) => outline(points, "face")),
    outline(outlines.at(-1), `core ${faults.find(([, , core]) => core)?.[1] ?? ""}`),
    barsInView(view, lengths, x, y, scale),
    view.dimensions.map((one) => dimension(one, x, y, width, height)),
    view.call_outs.map(([u, v, right, up, text]) => callOut(x(u), y(v), right, up, text)),
  );
  return html("figure", { class: "drawing" }, html("figcaption", {}, title, " ", html("span", { class: "muted" }, view.caption)), picture);
}

const round = (value) => Math.round(value * 10) / 10;

// Bars along the line of sight are dots. A length that hides behind an equal one is drawn once.
function barsInView(view, lengths, x, y, scale) {
  const [right, up, away] = VIEWS[view.view];
  const slice = { low: [-Infinity, -Infinity, -Infinity], high: [Infinity, Infinity, Infinity] };
  [slice.low[away], slice.high[away]] = view.depth;
  const paths = new Map();
  for (const { start, end, diameter, role, isMain } of lengths.map((length) => clipped(length, slice)).filter(Boolean)) {
    const inPlane = Math.hypot(end[right] - start[right], end[up] - start[up]);
    const isDot = inPlane < diameter && Math.abs(end[away] - start[away]) > 3 * diameter && isMain;
    const key = `${Number(isDot)} ${role} ${diameter}`;
    if (!paths.has(key)) paths.set(key, new Set());
    paths.get(key).add(`M${x(start[right])} ${y(start[up])}L${x(end[right])} ${y(end[up])}`);
  }
  return [...paths.keys()].sort().map((key) => {
    const [isDot, role, diameter] = key.split(" ").map(Number);
    const width = isDot ? Math.max(diameter * scale * 1.15, 3) : Math.max(diameter * scale * 0.8, role ? 1.1 : 0.7);
    return svg("path", { class: `rebar ${ROLES[role]}${isDot ? " dot" : ""}`, "stroke-width": round(width), d: [...paths.get(key)].join("") });
  });
}

function dimension([side, row, start, end, reach, text], x, y, width, height) {
  const upright = side === "left" || side === "right";
  const outwards = side === "left" || side === "top" ? -1 : 1;
  const level = (outwards > 0 ? (upright ? width : height) : 0) + outwards * (SHEET.gap + row * SHEET.row);
  const [from, to, foot] = upright ? [y(end), y(start), x(reach)] : [x(start), x(end), y(reach)];
  const point = (along, out) => (upright ? `${out} ${along}` : `${along} ${out}`);
  const witnesses = [from, to].map((along) => `M${point(along, foot + outwards * 3)}L${point(along, level + outwards * 4)}`);
  const ticks = [from, to].map((along) => `M${point(along - 3, level + 3)}L${point(along + 3, level - 3)}`);
  const fits = to - from > text.length * 5.5;
  const place = `translate(${point((from + to) / 2, level + (fits || row === 0 ? -4 : 12))})${upright ? " rotate(-90)" : ""}`;
  return svg(
    "g",
    { class: "dimension" },
    svg("path", { class: "witness", d: witnesses.join("") }),
    svg("path", { d: `M${point(from, level)}L${point(to, level)}${ticks.join("")}` }),
    svg("text", { transform: place, class: fits ? null : "small" }, text),
  );
}

function callOut(x, y, right, up, text) {
  const lines = text.split("\n");
  const first = up > 0 ? y - 6 - (lines.length - 1) * SHEET.line : y + SHEET.line;
  return svg(
    "text",
    { class: "call-out", "text-anchor": right > 0 ? "start" : "end" },
    lines.map((line, index) => svg("tspan", { x: x + right * 4, y: first + index * SHEET.line }, line)),
  );
}
