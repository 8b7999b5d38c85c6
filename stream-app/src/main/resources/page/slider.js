import { byId } from "page/dom.js";

const FRAME_MILLIS = 120;
const MOST_FRAMES = 300;

/** The time slider, with one position for each column of the timeline. */
export class Slider {
  #input = /** @type {HTMLInputElement} */ (byId("slider"));
  #button = byId("play");
  #start = 0;
  #interval = 1;
  #timer = 0;
  #onMove;

  /** @param {(time: number, isLast: boolean) => void} onMove */
  constructor(onMove) {
    this.#onMove = onMove;
    this.#input.addEventListener("input", () => {
      this.#pause();
      this.#moveTo(this.#input.valueAsNumber);
    });
    this.#button.addEventListener("click", () => (this.#timer === 0 ? this.#play() : this.#pause()));
  }

  /**
   * @param {Timeline} timeline
   * @param {number} time
   * @param {string} timeInWords
   */
  show(timeline, time, timeInWords) {
    byId("player").hidden = false;
    this.#button.hidden = false;
    this.#start = Date.parse(timeline.start ?? "");
    this.#interval = timeline.intervalMillis;
    // One more than there are columns, so that the thumb stands under the timeline's cursor.
    this.#input.max = String(timeline.members.length);
    this.#input.value = String(Math.min(timeline.members.length, Math.round((time - this.#start) / this.#interval)));
    this.#input.setAttribute("aria-valuetext", timeInWords);
  }

  get #lastColumn() {
    return Number(this.#input.max) - 1;
  }

  /** @param {number} column */
  #moveTo(column) {
    this.#onMove(this.#start + Math.min(column, this.#lastColumn) * this.#interval, column >= this.#lastColumn);
  }

  #play() {
    let column = this.#input.valueAsNumber >= this.#lastColumn ? -1 : this.#input.valueAsNumber;
    this.#button.textContent = "Pause";
    this.#timer = window.setInterval(() => {
      column += Math.ceil(Number(this.#input.max) / MOST_FRAMES);
      this.#moveTo(column);
      if (column >= this.#lastColumn) {
        this.#pause();
      }
    }, FRAME_MILLIS);
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#button.textContent = "Play";
  }
}
