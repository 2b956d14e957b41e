// What is painted without WebGL: grid lines, the plan, the storeys' names and the joints' marks.

import { STATUSES } from "../parts.js";
import { outlineOf } from "./prisms.js";
import { spriteOf } from "./sprites.js";

const [INK, MUTED, FAINT, CHOSEN] = ["#1c2530", "#5b6776", "#b9c3cf", "#1b66b3"];
const [BUBBLE, SAME_COLUMN_MM] = [11, 300];

function trace(pen, points) {
  points.forEach(([x, y], index) => pen[index ? "lineTo" : "moveTo"](x, y));
}

function disc(pen, [x, y], radius, style) {
  Object.assign(pen, style).beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}

const font = (pen, size, textAlign, fillStyle) => Object.assign(pen, { font: `600 ${size}px "Segoe UI", "Liberation Sans", sans-serif`, textBaseline: "middle", textAlign, fillStyle });

// A bubble stands at the end that is nearer to the eye, or in plan at the top or the left.
export function paintGrids(pen, camera, { grids, ground }, isPlan) {
  const bubbles = [];
  for (const { name, from, to } of grids) {
    const ends = [from, to].map(([x, y]) => camera.project([x, y, ground])).sort((one, other) => (isPlan ? one[0] + one[1] - other[0] - other[1] : other[1] - one[1]));
    Object.assign(pen, { strokeStyle: FAINT, lineWidth: 1 }).beginPath();
    pen.setLineDash([10, 3, 2, 3]);
    trace(pen, ends);
    pen.stroke();
    pen.setLineDash([]);
    const length = Math.hypot(ends[0][0] - ends[1][0], ends[0][1] - ends[1][1]) || 1;
    const place = [0, 1].map((axis) => ends[0][axis] + ((ends[0][axis] - ends[1][axis]) / length) * BUBBLE * 1.5);
    if (bubbles.some(([x, y]) => Math.hypot(x - place[0], y - place[1]) < 2 * BUBBLE)) continue;
    bubbles.push(place);
    disc(pen, place, BUBBLE, { fillStyle: "#fff" });
    font(pen, 11, "center", MUTED).fillText(name, place[0], place[1] + 0.5, 1.8 * BUBBLE);
  }
}

export function paintSlabs(pen, camera, { slabs }) {
  Object.assign(pen, { fillStyle: "#fff", strokeStyle: "#d3dae3", lineWidth: 1 });
  for (const { z, rings } of slabs) {
    pen.beginPath();
    for (const ring of rings) trace(pen, [...ring, ring[0]].map(([x, y]) => camera.project([x, y, z])));
    pen.fill("evenodd");
    pen.stroke();
  }
}

// What is out of the frame is dashed. A mark is written along its member where there is room.
export function paintPlan(pen, camera, { members }, paintOf) {
  for (const member of ["beam", "column"].flatMap((kind) => members.filter((one) => one.kind === kind))) {
    const [red, green, blue, opacity] = paintOf(member).map((part, index) => (index < 3 ? part * 255 : part));
    const outline = outlineOf(member).map((point) => camera.project(point));
    Object.assign(pen, { fillStyle: `rgb(${red} ${green} ${blue} / ${opacity})`, strokeStyle: member.out ? "#98a4b3" : "#7d8a9b", lineWidth: 0.8 }).beginPath();
    pen.setLineDash(member.out ? [4, 3] : []);
    trace(pen, [...outline, outline[0]]);
    pen.fill();
    pen.stroke();
  }
  pen.setLineDash([]);
  const written = new Set();
  for (const { kind, mark, from, to, width } of members) {
    const [[x, y], [u, v]] = [from, to].map((point) => camera.project(point));
    const middle = [0, 1].map((axis) => Math.round((from[axis] + to[axis]) / 2 / SAME_COLUMN_MM)).join();
    if (written.size === written.add(middle).size) continue;
    const aside = (width * camera.scale) / 2 + 8;
    if (kind === "column" && camera.scale > 0.012 && mark.length <= 8) font(pen, 11, "left", INK).fillText(mark, u + aside - 2, v + aside + 2);
    if (kind === "column" || font(pen, 11, "center", MUTED).measureText(mark).width + 64 > Math.hypot(u - x, v - y)) continue;
    const slope = Math.atan((v - y) / (u - x));
    pen.save();
    pen.translate((x + u) / 2, (y + v) / 2);
    pen.rotate(slope > 1.55 ? slope - Math.PI : slope);
    pen.fillText(mark, 0, -aside);
    pen.restore();
  }
}

// To the left of the leftmost joint, as many as have room.
export function paintStoreys(pen, camera, { floors, joints }) {
  const leftmost = joints.map(({ at }) => [camera.project(at)[0], at]).reduce((one, other) => (other[0] < one[0] ? other : one), [Infinity])[1];
  let last = Infinity;
  for (const { name, levels } of floors) {
    const [x, y] = camera.project([leftmost[0], leftmost[1], levels[0]]);
    if (last - y < 16) continue;
    const width = font(pen, 12, "right", MUTED).measureText(name).width;
    // A long name has no room beside the frame, and stands over its joint.
    if (x < 0 || x - 20 >= width) pen.fillText(name, x - 20, y);
    else pen.fillText(name, width + 4, y - 18);
    last = y;
  }
}

export const markSize = (camera, isPlan) => Math.round(Math.max(isPlan ? 14 : 10, Math.min(isPlan ? 28 : 24, camera.scale * 1400)));

// In the order of painting: the graver over the lighter, so that no failure hides behind a pass, and the nearer over the farther.
// In plan, a joint steps aside from one that is under it.
export function placeMarks(camera, joints, isPlan) {
  const placed = joints.map((joint) => ({ joint, place: camera.project(joint.at), rank: STATUSES.indexOf(joint.status) }));
  const stepAside = 0.6 * markSize(camera, isPlan);
  for (const { joint, place } of isPlan ? placed : []) {
    const under = joints.filter(({ at }) => at[2] < joint.at[2] && Math.hypot(at[0] - joint.at[0], at[1] - joint.at[1]) < SAME_COLUMN_MM).length;
    [place[0], place[1]] = [place[0] + under * stepAside, place[1] - under * stepAside];
  }
  return placed.sort((one, other) => other.rank - one.rank || one.place[2] - other.place[2]);
}

export function paintMarks(pen, placed, size, chosen) {
  const stamp = ({ joint, place: [x, y] }, side) => pen.drawImage(spriteOf(joint.status, Math.round(side * devicePixelRatio)), x - side / 2, y - side / 2, side, side);
  for (const one of placed) stamp(one, size);
  for (const one of placed.filter(({ joint }) => joint.id === chosen)) {
    const side = Math.max(size, 20) + 4;
    disc(pen, one.place, side * 0.8, { fillStyle: "#ffffffd9", strokeStyle: CHOSEN, lineWidth: 3 });
    stamp(one, side);
  }
}
