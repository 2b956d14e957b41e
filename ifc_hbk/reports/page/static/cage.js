// The cage in three dimensions, painted from back to front on a canvas, so that it needs no GPU and can be printed.

const CAGE = { width: 640, height: 560, pitch: 0.38, piece: 70 };
const PAINT = { hoop: [72, 142, 200], main: [112, 126, 146], review: [214, 138, 12], fault: [214, 39, 40] };

class Cage {
  constructor(sheet, lengths) {
    this.sheet = sheet;
    this.solids = solidsOf(sheet);
    const { low, high } = extentOf(this.solids);
    this.centre = between(low, high, 0.5);
    this.corners = cornersOf(this.solids);
    this.radius = Math.max(...this.corners.map((point) => distance(this.centre, point)));
    this.pieces = lengths.flatMap(cutShort);
    this.canvas = html("canvas", { tabindex: 0, role: "img", "aria-label": say("script.cage_how") });
    this.sharpness = Math.min(2, Math.max(1.5, devicePixelRatio));
    [this.canvas.width, this.canvas.height] = [CAGE.width * this.sharpness, CAGE.height * this.sharpness];
    this.showsOtherBars = true;
    this.listen();
    this.reset();
  }

  reset() {
    [this.yaw, this.pitch, this.zoom, this.shift] = [this.sheet.yaw, CAGE.pitch, 1, [0, 0]];
    const flat = this.corners.map(this.projector(1));
    const fits = (axis, size) => size / 2 / Math.max(...flat.map((point) => Math.abs(point[axis] - size / 2)));
    this.fit = Math.min(0.86 * fits(0, CAGE.width), 0.96 * fits(1, CAGE.height));
    this.paint();
  }

  turn(yaw, pitch, zoom = 1) {
    this.yaw += yaw;
    this.pitch = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.pitch + pitch));
    this.zoom = Math.max(0.6, Math.min(5, this.zoom * zoom));
    this.waiting ||= requestAnimationFrame(() => {
      this.waiting = 0;
      this.paint();
    });
  }

  // By so many of the picture's own pixels.
  pan(right, down) {
    this.shift = [this.shift[0] + right, this.shift[1] + down];
    this.turn(0, 0);
  }

  listen() {
    const on = (name, listener) => this.canvas.addEventListener(name, listener, { passive: false });
    let last;
    on("pointerdown", (event) => {
      last = event;
      this.canvas.setPointerCapture(event.pointerId);
    });
    on("pointermove", (event) => {
      if (!this.canvas.hasPointerCapture(event.pointerId) || event.pointerId !== last.pointerId) return;
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      const scale = Math.max(CAGE.width / this.canvas.clientWidth, CAGE.height / this.canvas.clientHeight);
      if (this.moving || event.shiftKey || event.buttons === 4) this.pan(right * scale, down * scale);
      else this.turn(-right / 130, down / 130);
      last = event;
    });
    // The wheel scrolls the page until the cage has been clicked.
    on("wheel", (event) => {
      if (document.activeElement !== this.canvas) return;
      event.preventDefault();
      this.turn(0, 0, event.deltaY < 0 ? 1.12 : 1 / 1.12);
    });
    const keys = { ArrowLeft: [0.15, 0], ArrowRight: [-0.15, 0], ArrowUp: [0, -0.15], ArrowDown: [0, 0.15], "+": [0, 0, 1.2], "-": [0, 0, 1 / 1.2] };
    on("keydown", (event) => {
      if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      const [yaw, pitch, zoom] = keys[event.key];
      if (!zoom && (this.moving || event.shiftKey)) this.pan(-yaw * 200, pitch * 200);
      else this.turn(yaw, pitch, zoom);
    });
  }

  // From the joint's axes to pixels and nearness, in parallel projection.
  projector(scale) {
    const [cos, sin, flat, steep] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    return (point) => {
      const [x, y, z] = [point[0] - this.centre[0], point[1] - this.centre[1], point[2] - this.centre[2]];
      const ahead = x * cos + y * sin;
      return [CAGE.width / 2 + this.shift[0] + (y * cos - x * sin) * scale, CAGE.height / 2 + this.shift[1] - (z * flat - ahead * steep) * scale, ahead * flat + z * steep];
    };
  }

  paint() {
    const pen = this.canvas.getContext("2d");
    const scale = this.zoom * this.fit;
    const project = this.projector(scale);
    pen.setTransform(this.sharpness, 0, 0, this.sharpness, 0, 0);
    pen.clearRect(0, 0, CAGE.width, CAGE.height);
    this.paintConcrete(pen, project);
    const pieces = this.pieces
      .filter(({ role }) => role || this.showsOtherBars)
      .map(({ start, end, diameter, role }) => ({ from: project(start), to: project(end), width: Math.max(diameter * scale, 1.2), role }))
      .sort((one, other) => one.from[2] + one.to[2] - other.from[2] - other.to[2]);
    for (const { from, to, width, role } of pieces) {
      const haze = Math.max(0, 0.2 - (from[2] + to[2]) / this.radius / 5);
      const shade = (light) => `rgb(${PAINT[ROLES[role]].map((value) => value * light + haze * (250 - value * light)).join(" ")})`;
      // A dark edge, then a light core that overlaps the next piece and hides the seam.
      if (role) stroke(pen, [from, to], shade(0.7), width * 0.9, "butt");
      if (role) stroke(pen, [from, to], shade(1.1), width * 0.58, "round");
      else stroke(pen, [from, to], "rgb(140 152 168 / 32%)", width * 0.45, "butt");
    }
    // What is at fault shows through whatever lies before it.
    for (const { from, to, width, role } of pieces.filter((piece) => piece.role >= ROLES.indexOf("review"))) {
      stroke(pen, [from, to], `rgb(${PAINT[ROLES[role]].join(" ")} / 70%)`, width * 0.6, "butt");
    }
    pen.font = "600 15px system-ui, sans-serif";
    [pen.textAlign, pen.textBaseline, pen.fillStyle] = ["center", "middle", "#1c2530"];
    for (const { name, first, second } of this.solids.filter((solid) => this.sheet.faces[solid.name])) {
      const [inner, outer] = [first, second].map((end) => between(end[0], end[2], 0.5));
      const [x, y] = project(between(inner, outer, 1 + 22 / scale / distance(inner, outer)));
      [pen.strokeStyle, pen.lineWidth, pen.lineJoin] = ["#fff", 4, "round"];
      pen.strokeText(this.sheet.faces[name], x, y);
      pen.fillText(this.sheet.faces[name], x, y);
    }
  }

  paintConcrete(pen, project) {
    for (const solid of this.solids) {
      const [first, second] = [solid.first.map(project), solid.second.map(project)];
      const sides = first.map((point, index) => [point, first.at(index - 1), second.at(index - 1), second[index]]);
      pen.fillStyle = "rgb(130 144 162 / 5%)";
      for (const face of [first, second, ...sides]) {
        trace(pen, face);
        pen.fill();
      }
      const edges = [[...first, first[0]], [...second, second[0]], ...(first.length === 4 ? first.map((point, index) => [point, second[index]]) : [])];
      for (const edge of edges) stroke(pen, edge, "#b4bdc8", 0.8, "butt");
    }
  }
}

function cutShort(length) {
  const { start, end } = length;
  const count = Math.ceil(distance(start, end) / CAGE.piece);
  return Array.from({ length: count }, (_, index) => ({ ...length, start: between(start, end, index / count), end: between(start, end, (index + 1) / count) }));
}

function trace(pen, points) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
}

function stroke(pen, points, colour, width, cap) {
  trace(pen, points);
  [pen.strokeStyle, pen.lineWidth, pen.lineCap] = [colour, width, cap];
  pen.stroke();
}

function cageFigure(sheet, lengths) {
  const cage = new Cage(sheet, lengths);
  const button = (text, onclick, label) => html("button", { type: "button", onclick, "aria-label": label }, text);
  const toggle = (event) => {
    cage.showsOtherBars = event.target.checked;
    cage.paint();
  };
  const move = (event) => {
    cage.moving = event.target.checked;
    cage.canvas.classList.toggle("moving", cage.moving);
  };
  const tools = html(
    "div",
    { class: "tools" },
    html("span", { class: "muted" }, say("script.cage_how")),
    lengths.length > 0 && html("label", {}, html("input", { type: "checkbox", checked: true, onchange: toggle }), say("script.role.other")),
    html("label", {}, html("input", { type: "checkbox", onchange: move }), say("script.move")),
    button("−", () => cage.turn(0, 0, 1 / 1.25), say("script.zoom_out")),
    button("+", () => cage.turn(0, 0, 1.25), say("script.zoom_in")),
    button(say("script.reset_view"), () => cage.reset()),
  );
  return html("figure", { class: "cage" }, html("figcaption", {}, say("script.cage")), cage.canvas, tools);
}
