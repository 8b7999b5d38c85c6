// Gives each band of the timeline a level of its own. A band never moves up or down, so only its width tells of change.

// Flows are drawn between the bands, so these keep a distance that grows with their scale.
const GAP = 3;
const GAP_IN_MEMBERS = 3;
const WIDEST_GAP = 22;
const THINNEST = 2;
const MOST_PIXELS_PER_MEMBER = 7;

/** @typedef {{ band: Band, widths: number[], middle: number }} Lane */

/**
 * The largest layout that fits a height.
 * @param {Band[]} bands by id. Older ones are placed first, so that a newcomer does not push them about.
 * @param {Flow[]} flows
 * @param {number} margin the columns kept free before and after a band
 * @param {number} height
 * @returns {Map<number, Lane>}
 */
export function layOut(bands, flows, margin, height) {
  const relativesOf = d3.rollup(
    flows,
    (links) => links.map((link) => Math.min(link.from, link.to)),
    (link) => Math.max(link.from, link.to),
  );
  const largest = d3.max(bands, (band) => d3.max(band.sizes)) ?? 1;
  let scale = Math.min(MOST_PIXELS_PER_MEMBER, (0.6 * height) / largest);
  for (let attempt = 0; ; attempt++) {
    const lanes = place(bands, relativesOf, margin, scale);
    const top = d3.min(lanes, (lane) => lane.middle - Math.max(...lane.widths) / 2) ?? 0;
    const bottom = d3.max(lanes, (lane) => lane.middle + Math.max(...lane.widths) / 2) ?? 0;
    if (bottom - top <= height || attempt === 24) {
      // Bands at their thinnest may still need more room than there is.
      const squeeze = Math.min(1, height / (bottom - top));
      for (const lane of lanes) {
        lane.middle = height / 2 + (lane.middle - (top + bottom) / 2) * squeeze;
      }
      return new Map(lanes.map((lane) => [lane.band.id, lane]));
    }
    scale *= 0.9;
  }
}

/**
 * The width of a band at a column, or at the nearest one in which it lives.
 * @param {{ band: Band, widths: number[] }} lane
 * @param {number} column
 */
export function widthAt(lane, column) {
  return lane.widths[Math.max(0, Math.min(lane.widths.length - 1, column - lane.band.column))];
}

/**
 * @param {Band[]} bands
 * @param {Map<number, number[]>} relativesOf
 * @param {number} margin
 * @param {number} scale
 */
function place(bands, relativesOf, margin, scale) {
  /** @type {Map<number, Lane>} */
  const laneOf = new Map();
  for (const band of bands) {
    const lane = { band, widths: band.sizes.map((size) => Math.max(THINNEST, size * scale)), middle: 0 };
    const wish = d3.mean(relativesOf.get(band.id) ?? [], (id) => laneOf.get(id)?.middle) ?? 0;
    const taken = [...laneOf.values()].flatMap((other) => {
      const distance = clearance(lane, other, margin, Math.min(WIDEST_GAP, GAP + GAP_IN_MEMBERS * scale));
      return distance === 0 ? [] : [[other.middle - distance, other.middle + distance]];
    });
    const free = [wish, ...taken.flat()].filter((y) => taken.every(([low, high]) => y <= low || y >= high));
    lane.middle = d3.least(free, (y) => Math.abs(y - wish) + Math.abs(y) / 4) ?? wish;
    laneOf.set(band.id, lane);
  }
  return [...laneOf.values()];
}

/**
 * How far apart two bands' middles must be; 0 if they never live at the same time.
 * @param {Lane} one
 * @param {Lane} other
 * @param {number} margin
 * @param {number} gap
 */
function clearance(one, other, margin, gap) {
  const first = Math.max(one.band.column, other.band.column) - margin;
  const end = Math.min(one.band.column + one.widths.length, other.band.column + other.widths.length) + margin;
  let distance = 0;
  for (let column = first; column < end; column++) {
    distance = Math.max(distance, (widthAt(one, column) + widthAt(other, column)) / 2 + gap);
  }
  return distance;
}
