// A joint's bars as straight lengths, cut off where its drawn members end.

// In the order of drawing.scene.Role.
const ROLES = ["other", "hoop", "main", "review", "fault"];

function solidsOf(sheet) {
  return Object.entries(at(sheet.solids)).map(([name, ends]) => {
    const [first, second] = ends.map((end) => chunks(end, 3));
    return { name, first, second };
  });
}

const cornersOf = (solids) => solids.flatMap(({ first, second }) => [...first, ...second]);
const extentOf = (solids) => boxOf(cornersOf(solids));
const distance = (start, end) => Math.hypot(...end.map((value, axis) => value - start[axis]));
const between = (start, end, part) => start.map((value, axis) => value + part * (end[axis] - value));

// The part of a length that lies within a box, or null.
function clipped(length, { low, high }) {
  const { start, end } = length;
  let [enter, leave] = [0, 1];
  for (let axis = 0; axis < 3; axis++) {
    const step = end[axis] - start[axis];
    if (step === 0) {
      if (start[axis] < low[axis] || start[axis] > high[axis]) return null;
    } else {
      const bounds = [(low[axis] - start[axis]) / step, (high[axis] - start[axis]) / step];
      enter = Math.max(enter, Math.min(...bounds));
      leave = Math.min(leave, Math.max(...bounds));
    }
  }
  return enter < leave ? { ...length, start: between(start, end, enter), end: between(start, end, leave) } : null;
}

// Each fault is [rule, status, whether the joint's concrete is meant, its bars].
function lengthsOf(sheet, faults) {
  const marked = new Map();
  for (const [, status, , bars] of [...faults].reverse()) {
    for (const bar of at(bars)) marked.set(bar, ROLES.indexOf(status === "fail" ? "fault" : "review"));
  }
  const extent = extentOf(solidsOf(sheet));
  return chunks(at(sheet.bars), 5).flatMap(([shape, kind, ...origin], bar) => {
    const [role, isMain] = [marked.get(bar) ?? kind, ROLES[kind] === "main"];
    const [diameter, coordinates] = at(shape);
    const points = chunks(coordinates, 3).map((point) => point.map((value, axis) => value + origin[axis]));
    return points
      .slice(1)
      .map((end, index) => clipped({ start: points[index], end, diameter, role, isMain }, extent))
      .filter(Boolean);
  });
}
