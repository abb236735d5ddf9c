// The columns in 3D, within the building, or with the outline of each storey where it was not analysed.

import { frameTraces } from "./frame.js";
import { GRID_COLOUR } from "./grid.js";
import { FADED } from "./palette.js";
import { pointOf } from "./scene.js";
import { Space } from "./space.js";
import { Mesh, label, lines, markers } from "./traces.js";
import { boundsOf, distanceTo, hullOf, minus } from "./vectors.js";

const MOST_SOLIDS = 2000; // Beyond this a column is about a pixel wide, and a line draws much faster.
const MOST_LABELLED_SIGNS = 40;
const REACH = 12; // pixels from the pointer
const TAG_ROOM = 24; // pixels between the tags of the grid
const FLOOR = 900; // mm. The floor that a storey carries lies at most so far above the tops of its columns.
const INK = "#16202e";

const ends = (column) => (column.ends ??= [column.foot, pointOf(column, column.length)]);
const middle = (column) => pointOf(column, column.length / 2);

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Round the storey's feet, at their usual level. It is a guide to the eye, not the slab. */
function storeyOutline(columns) {
  const level = columns.map((column) => column.foot[2]).sort((a, b) => a - b)[columns.length >> 1];
  const hull = hullOf(columns.map((column) => column.foot));
  const top = columns.map((column) => ends(column)[1][2]).sort((a, b) => a - b)[columns.length >> 1];
  return { storey: columns[0].storey, name: columns[0].storeyName, level, top, hull: (hull.length ? hull : [columns[0].foot]).map(([x, y]) => [x, y, level]) };
}

/** At an angle to the building's own grid, so that its rows do not hide each other, and from higher up if it is flat. */
function eyeFor(columns, [x, y, z]) {
  const quadrupled = columns.map(({ axes }) => 4 * Math.atan2(axes[4], axes[3]));
  const [sin, cos] = [Math.sin, Math.cos].map((of) => quadrupled.reduce((sum, angle) => sum + of(angle), 0));
  const bearing = Math.atan2(sin, cos) / 4 - 1.02;
  return [Math.cos(bearing), Math.sin(bearing), z < Math.hypot(x, y) / 4 ? 0.75 : 0.39];
}

export class Building {
  #signs = [];
  #drawn = false;
  #box;
  #columns;
  #storeys;
  #space;
  #size;
  #look;
  #frame;

  constructor(box, columns, frame, events) {
    const points = [...columns.flatMap(ends), ...(frame?.points ?? [])];
    const { low, high } = boundsOf(points);
    this.#box = box;
    this.#frame = frame;
    this.#columns = columns;
    this.#size = Math.hypot(...minus(high, low));
    this.#storeys = [...groupBy(columns, (column) => column.storey).values()].map(storeyOutline);
    const longest = Math.min(14, Math.max(6, ...this.#storeys.map(({ name }) => name.length)));
    this.#space = new Space(box, points, eyeFor(columns, minus(high, low)), [7 * longest + 10, 22]);
    let down = [0, 0];
    box.addEventListener("pointermove", (event) => events.hover(event.buttons ? null : this.#under(event)));
    box.addEventListener("pointerdown", ({ x, y }) => (down = [x, y]));
    box.addEventListener("pointerup", (event) => {
      if (Math.hypot(event.x - down[0], event.y - down[1]) < 5) events.pick(this.#under(event));
    });
  }

  async show(look) {
    const { palette, matching } = (this.#look = look);
    const groups = [...groupBy(this.#columns.filter((column) => this.#isShown(column)), (column) => (matching.has(column) ? palette.of(column) : FADED))];
    const signed = groups.filter(([kind]) => kind.sign);
    const few = signed.flatMap(([, columns]) => columns).length <= MOST_LABELLED_SIGNS;
    const traces = [...groups.map((group) => this.#trace(...group)), ...this.#grid(), ...this.#floors(), ...(few ? [] : signed.map(signMarkers))];
    this.#signs = few ? signed : [];
    await this.#space.draw(traces, this.#labels());
    if (!this.#drawn) this.#space.relabelWith(() => this.#labels());
    this.#drawn = true;
  }

  #isShown({ storey }) {
    return storey <= this.#look.cut;
  }

  #labels() {
    const { picked } = this.#look;
    const labels = [...this.#gridTags(), ...this.#storeyNames(), ...this.#signs.flatMap(signLabels)];
    const tag = { color: "#fff", size: 12, bgcolor: INK, borderpad: 4, showarrow: true, arrowcolor: INK, ax: 36, ay: -44 };
    if (picked?.foot && this.#isShown(picked)) labels.push(label(middle(picked), picked.name, tag));
    return labels;
  }

  use(tool) {
    this.#space.use(tool, this.#look.picked?.foot && middle(this.#look.picked));
  }

  /** Thin sections are drawn thicker than they are, so that their colour shows. */
  #trace({ colour, sign }, columns) {
    if (this.#columns.length > MOST_SOLIDS) return lines(columns.map(ends), colour, sign ? 7 : 2.5);
    const mesh = new Mesh(colour);
    for (const column of columns) {
      const { outline, area } = column.section;
      const grown = Math.max(1, Math.min(2, this.#size / 90 / Math.sqrt(area)));
      mesh.addTube([0, column.length].map((x) => outline.map(([y, z]) => pointOf(column, x, y * grown, z * grown))));
    }
    return mesh.trace;
  }

  #grid() {
    const segments = this.#look.grid.flatMap((axis) => axis.segments);
    return segments.length ? [lines(segments, GRID_COLOUR, 1.5)] : [];
  }

  /** At the nearer end of each axis, leaving out those with no room. */
  #gridTags() {
    const project = this.#space.projection();
    const style = { color: GRID_COLOUR, size: 10, bgcolor: "#fff", bordercolor: GRID_COLOUR, borderpad: 1 };
    const taken = [];
    return this.#look.grid.flatMap(({ tag, segments }) => {
      const [first, last] = [segments[0][0], segments.at(-1)[1]];
      const end = project(first)[1] > project(last)[1] ? first : last;
      const [x, y] = project(end);
      if (!tag || taken.some((other) => Math.hypot(other[0] - x, other[1] - y) < TAG_ROOM)) return [];
      taken.push([x, y]);
      return label(end, tag, style);
    });
  }

  #floors() {
    const storeys = this.#storeys.filter((storey) => this.#isShown(storey));
    const cut = storeys.length < this.#storeys.length ? Math.max(...storeys.map(({ top }) => top)) + FLOOR : Infinity;
    if (this.#frame) return frameTraces(this.#frame, cut, storeys.length);
    const plates = new Mesh("#8fa3c4", Math.min(0.14, 0.7 / storeys.length));
    for (const { hull } of storeys) plates.addTube([hull]);
    const outlines = lines(storeys.map(({ hull }) => [...hull, hull[0]]), "#aab5c6", 1.5);
    return plates.trace.i.length ? [outlines, plates.trace] : [outlines];
  }

  /** One above another at the left corner, leaving out those with no room. */
  #storeyNames() {
    const project = this.#space.projection();
    const corners = this.#storeys.flatMap(({ hull }) => hull);
    const [x, y] = corners.reduce((left, corner) => (project(corner)[0] < project(left)[0] ? corner : left));
    const taken = [];
    return this.#storeys.filter((storey) => this.#isShown(storey)).flatMap(({ name, level }) => {
      const [, height] = project([x, y, level]);
      if (taken.some((other) => Math.abs(other - height) < 14)) return [];
      taken.push(height);
      return label([x, y, level], name, { xanchor: "right", xshift: -7, yshift: 8 });
    });
  }

  /** The nearest column that passes the filters. One that needs attention wins over its neighbours. */
  #under({ x, y }) {
    if (!this.#box.layout || !this.#look) return null;
    const { left, top } = this.#box.getBoundingClientRect();
    const project = this.#space.projection();
    let [found, least] = [null, REACH];
    for (const column of this.#look.matching) {
      if (!column.foot || !this.#isShown(column)) continue;
      const distance = distanceTo([x - left, y - top], ...ends(column).map(project)) - (this.#look.palette.of(column).sign ? 4 : 0);
      if (distance < least) [found, least] = [column, distance];
    }
    return found;
  }
}

function signLabels([{ colour, sign, ink }, columns]) {
  const style = { color: ink, size: 10, bgcolor: colour, bordercolor: "#fff", width: 12, height: 12, borderpad: 0 };
  return columns.map((column) => label(middle(column), sign, style));
}

function signMarkers([{ colour, sign }, columns]) {
  return markers(columns.map(middle), { color: colour, ...(sign === "?" ? { symbol: "diamond-open", size: 5 } : { symbol: "x", size: 3 }) });
}
