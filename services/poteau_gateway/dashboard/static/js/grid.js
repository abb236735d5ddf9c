// The model's setting-out grid, cut to the building's plan.

import { request } from "./requests.js";
import { boundsOf, minus } from "./vectors.js";

export const GRID_COLOUR = "#b08a4f";
const OVERRUN = 1800; // mm beyond the building. The 3D view has room for 2,000.

/** The part of a segment that lies in a box, or null. */
function clipped(from, to, low, high) {
  let [enter, leave] = [0, 1];
  for (const axis of [0, 1]) {
    const run = to[axis] - from[axis];
    const crossings = [low, high].map((side) => (side[axis] - from[axis]) / run);
    if (!run && (from[axis] < low[axis] || from[axis] > high[axis])) return null;
    if (run) [enter, leave] = [Math.max(enter, Math.min(...crossings)), Math.min(leave, Math.max(...crossings))];
  }
  return enter < leave ? [enter, leave].map((share) => from.map((start, axis) => start + share * (to[axis] - start))) : null;
}

/** In the form that grids.py sends. Each axis gets its `segments` at the level of the lowest foot. */
export async function loadGrid(check, origin, feet) {
  const sent = await (await request(`/ui/checks/${check}/grid`)).json();
  const bounds = boundsOf(feet);
  const [low, high] = [bounds.low.map((at) => at - OVERRUN), bounds.high.map((at) => at + OVERRUN)];
  const axes = sent.map(([tag, points]) => {
    const path = points.map((point) => minus([...point, origin[2] + bounds.low[2]], origin));
    return { tag, segments: path.slice(1).map((to, index) => clipped(path[index], to, low, high)).filter(Boolean) };
  });
  return axes.filter(({ segments }) => segments.length);
}
