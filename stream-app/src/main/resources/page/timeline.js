import { byId, element, tooltip } from "page/dom.js";
import { colorOf, count, formatTick, formatTime, number } from "page/format.js";
import { layOut, widthAt } from "page/lanes.js";

/** @typedef {import("page/lanes.js").Lane} Lane */

const SIDE = 16;
const TOP = 8;
const AXIS = 30;
const OTHERS = 34;
const SHORT_FLOW = 22;
const LONG_FLOW = 48;
const SHORTEST_DRAG = 8;

/** Communities as bands over time. Column i holds the state from its time until the next column's. */
export class TimelineChart {
  #svg = d3.select(byId("timeline"));
  #axis = this.#svg.append("g");
  #others = this.#svg.append("g");
  #flows = this.#svg.append("g");
  #bands = this.#svg.append("g");
  #labels = this.#svg.append("g");
  #cursor = this.#svg.append("line").attr("class", "cursor").attr("y1", TOP);
  #brush = this.#svg.append("rect").attr("class", "brush").attr("y", TOP);
  #x = d3.scaleLinear();
  #time = d3.scaleUtc();
  #drawn = "";
  #onChoose;

  /**
   * @param {(community: number, time: number) => void} onChoose
   * @param {(from: number, to: number) => void} onZoom
   */
  constructor(onChoose, onZoom) {
    this.#onChoose = onChoose;
    /** @type {d3.DragBehavior<HTMLElement, unknown, unknown>} */
    const drag = d3.drag();
    drag
      .container(byId("timeline"))
      .clickDistance(SHORTEST_DRAG)
      .on("drag", ({ x, subject }) => {
        this.#brush.attr("x", Math.min(x, subject.x)).attr("width", Math.abs(x - subject.x));
      })
      .on("end", ({ x, subject }) => {
        this.#brush.attr("width", 0);
        if (Math.abs(x - subject.x) > SHORTEST_DRAG) {
          onZoom(+this.#time.invert(Math.min(x, subject.x)), +this.#time.invert(Math.max(x, subject.x)));
        }
      });
    this.#svg.call(drag);
  }

  /**
   * @param {Timeline} timeline
   * @param {number} stepMillis
   * @param {number | null} chosen
   * @param {number | null} cursorTime
   */
  show(timeline, stepMillis, chosen, cursorTime) {
    const { width, height } = byId("timeline").getBoundingClientRect();
    const wanted = JSON.stringify([width, timeline]);
    if (wanted !== this.#drawn) {
      this.#drawn = wanted;
      this.#draw(timeline, stepMillis, width, height - AXIS);
    }
    this.#bands.selectAll("path").classed("chosen", (lane) => /** @type {Lane} */ (lane).band.id === chosen);
    const x = cursorTime === null ? -SIDE : this.#time(cursorTime);
    this.#cursor
      .attr("x1", x)
      .attr("x2", x)
      .attr("y2", height - AXIS);
  }

  /**
   * @param {Timeline} timeline
   * @param {number} stepMillis
   * @param {number} width
   * @param {number} bottom
   */
  #draw(timeline, stepMillis, width, bottom) {
    const columns = timeline.members.length;
    const start = Date.parse(timeline.start ?? "");
    const range = [SIDE, width - SIDE];
    this.#x.domain([0, columns]).range(range);
    this.#time.domain([start, start + columns * timeline.intervalMillis]).range(range);
    const ticks = this.#time
      .ticks(width / 130)
      .filter((tick) => Math.abs(this.#time(tick) - width / 2) < width / 2 - 32);
    const hasSeconds = ticks.some((tick) => +tick % 60_000 !== 0);
    const axis = d3
      .axisBottom(this.#time)
      .tickValues(ticks)
      .tickSize(TOP - bottom)
      .tickPadding(9);
    this.#axis
      .attr("transform", `translate(0,${bottom})`)
      .call(axis.tickFormat((tick) => formatTick(new Date(+tick), hasSeconds)));
    this.#brush.attr("height", bottom - TOP);

    const height = bottom - TOP - this.#drawOthers(timeline, bottom);
    const margin = Math.ceil(this.#flowLength / 2 / (this.#x(1) - SIDE));
    const laneOf = layOut(timeline.bands, timeline.flows, margin, height - 8);
    for (const layer of [this.#flows, this.#bands, this.#labels]) {
      layer.attr("transform", `translate(0,${TOP + 4})`);
    }
    this.#drawFlows(timeline.flows, laneOf);
    this.#drawLabels([...laneOf.values()]);
    /** @type {(event: MouseEvent, band: Band) => number} */
    const indexAt = (event, band) => {
      const column = Math.floor(this.#x.invert(d3.pointer(event)[0]));
      return Math.max(0, Math.min(band.sizes.length - 1, column - band.column));
    };
    /** @type {(event: MouseEvent, band: Band) => number} */
    const timeAt = (event, band) => start + (band.column + indexAt(event, band)) * timeline.intervalMillis;
    this.#bands
      .selectAll("path")
      .data(laneOf.values(), (lane) => /** @type {Lane} */ (lane).band.id)
      .join("path")
      .attr("class", "band")
      .attr("data-id", ({ band }) => band.id)
      .attr("fill", ({ band }) => colorOf(band.id))
      .attr("stroke", ({ band }) => colorOf(band.id))
      .attr("d", (lane) => this.#outline(lane.band.column, lane.widths, lane.middle, 0.5))
      .on("click", (event, { band }) => this.#onChoose(band.id, timeAt(event, band)))
      .on("pointerleave", (event) => tooltip(event))
      .on("pointermove", (event, { band }) => {
        const size = count(band.sizes[indexAt(event, band)], "member");
        tooltip(
          event,
          element("b", `Community ${band.id}`),
          element("p", `${size} · ${formatTime(timeAt(event, band), stepMillis)}`),
        );
      });
  }

  get #flowLength() {
    return Math.max(SHORT_FLOW, Math.min(LONG_FLOW, 3 * (this.#x(1) - SIDE)));
  }

  /**
   * A shape whose width eases from one column's to the next.
   * @param {number} firstColumn
   * @param {number[]} widths
   * @param {number} level
   * @param {number} shareAbove how much of the width lies above the level
   */
  #outline(firstColumn, widths, level, shareAbove) {
    const ease = Math.min(7, (this.#x(1) - SIDE) / 2);
    /** @type {[number, number][]} */
    const points = [[this.#x(firstColumn), widths[0]]];
    widths.forEach((width, i) => {
      if (i > 0 && width !== widths[i - 1]) {
        points.push([this.#x(firstColumn + i) - ease, widths[i - 1]], [this.#x(firstColumn + i) + ease, width]);
      }
    });
    points.push([this.#x(firstColumn + widths.length), widths[widths.length - 1]]);
    return d3
      .area()
      .curve(d3.curveBumpX)
      .y0(([, width]) => level + width * (1 - shareAbove))
      .y1(([, width]) => level - width * shareAbove)(points);
  }

  /**
   * Draws the members of the communities without a band as one strip, and returns the height that it takes.
   * @param {Timeline} timeline
   * @param {number} bottom
   */
  #drawOthers(timeline, bottom) {
    const rest = [...timeline.members];
    for (const band of timeline.bands) {
      band.sizes.forEach((size, i) => {
        rest[band.column + i] -= size;
      });
    }
    const most = d3.max(rest) ?? 0;
    this.#others.selectChildren().remove();
    if (most <= 0) {
      return 0;
    }
    const widths = rest.map((members) => (members / most) * (OTHERS - 8));
    this.#others
      .append("path")
      .attr("class", "others")
      .attr("d", this.#outline(0, widths, bottom, 1));
    this.#others
      .append("text")
      .attr("class", "caption")
      .attr("x", SIDE + 6)
      .attr("y", bottom - 9)
      .text(`All smaller communities, not to scale: up to ${number(most)} members`);
    return OTHERS;
  }

  /**
   * A merge leaves the end of the band that is taken in; a split arrives at the start of the new one.
   * @param {Flow[]} flows
   * @param {Map<number, Lane>} laneOf
   */
  #drawFlows(flows, laneOf) {
    this.#flows.selectChildren().remove();
    flows.forEach((flow, i) => {
      const from = laneOf.get(flow.from);
      const to = laneOf.get(flow.to);
      if (!from || !to) {
        return;
      }
      const x = this.#x(flow.column);
      const isMerge = flow.type === "MERGE";
      const left = isMerge ? x : Math.min(x - 4, Math.max(x - this.#flowLength, this.#x(from.band.column)));
      const right = isMerge
        ? Math.max(x + 4, Math.min(x + this.#flowLength, this.#x(to.band.column + to.widths.length)))
        : x;
      const fromWidth = widthAt(from, flow.column - 1);
      const toWidth = widthAt(to, flow.column);
      const width = Math.min(fromWidth, toWidth);
      const down = Math.sign(to.middle - from.middle);
      const gradient = this.#flows.append("linearGradient").attr("id", `flow-${i}`);
      gradient.append("stop").attr("offset", 0).attr("stop-color", colorOf(flow.from));
      gradient.append("stop").attr("offset", 1).attr("stop-color", colorOf(flow.to));
      const ribbon = d3
        .area()
        .curve(d3.curveBumpX)
        .y0(([, y]) => y + width / 2)
        .y1(([, y]) => y - width / 2);
      this.#flows
        .append("path")
        .attr("class", `flow ${flow.type.toLowerCase()}`)
        .attr("fill", `url(#flow-${i})`)
        .attr("stroke", `url(#flow-${i})`)
        .attr("stroke-width", 2)
        .attr(
          "d",
          ribbon([
            [left, from.middle + (down * (fromWidth - width)) / 2],
            [right, to.middle - (down * (toWidth - width)) / 2],
          ]),
        );
    });
  }

  /**
   * Writes each band's id at the first place where it fits.
   * @param {Lane[]} lanes
   */
  #drawLabels(lanes) {
    const labels = lanes.flatMap(({ band, widths, middle }) => {
      const text = `#${band.id}`;
      const columns = Math.ceil((7 * text.length + 8) / (this.#x(1) - SIDE));
      const at = widths.findIndex(
        (_, i) => i + columns <= widths.length && widths.slice(i, i + columns).every((width) => width >= 11),
      );
      return at < 0 ? [] : [{ text, x: this.#x(band.column + at) + 4, y: middle }];
    });
    this.#labels
      .selectAll("text")
      .data(labels)
      .join("text")
      .attr("class", "band-label")
      .attr("x", (label) => label.x)
      .attr("y", (label) => label.y)
      .text((label) => label.text);
  }
}
