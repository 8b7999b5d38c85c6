export const DAY = 86_400_000;

// Ids that follow each other get hues that are far apart. When a hue comes round again, it is lighter or darker.
const COLORS = [
  "#c9a66b",
  "#5b8def",
  "#f59e42",
  "#3dbb91",
  "#ec6f8b",
  "#a184ec",
  "#e6c33c",
  "#45bbd9",
  "#ee7a5b",
  "#8fc152",
  "#d985d0",
];

/** @param {number} community */
export function colorOf(community) {
  const shade = [0, 0.45, -0.3][Math.floor(community / COLORS.length) % 3];
  return d3
    .lab(COLORS[community % COLORS.length])
    .brighter(shade)
    .formatHex();
}

/** @param {number} value */
export function number(value) {
  return value.toLocaleString("en-US");
}

/**
 * @param {number} amount
 * @param {string} one
 */
export function count(amount, one, many = `${one}s`) {
  return `${number(amount)} ${amount === 1 ? one : many}`;
}

/**
 * A time in UTC, as exact as steps are.
 * @param {number | string} time
 * @param {number} stepMillis
 */
export function formatTime(time, stepMillis) {
  const clock = stepMillis % 60_000 === 0 ? "%H:%M" : stepMillis % 1000 === 0 ? "%H:%M:%S" : "%H:%M:%S.%L";
  return d3.utcFormat(stepMillis % DAY === 0 ? "%-d %b %Y" : `%-d %b %Y ${clock}`)(new Date(time));
}

/**
 * A tick of the time axis, by the largest unit that starts at it.
 * @param {Date} date
 * @param {boolean} hasSeconds whether its neighbours do
 */
export function formatTick(date, hasSeconds) {
  /** @type {[d3.TimeInterval, string][]} */
  const formats = [
    [d3.utcYear, "%Y"],
    [d3.utcMonth, "%b %Y"],
    [d3.utcDay, "%-d %b"],
    [d3.utcMinute, hasSeconds ? "%H:%M:%S" : "%H:%M"],
    [d3.utcSecond, "%H:%M:%S"],
  ];
  return d3.utcFormat(formats.find(([unit]) => +unit.floor(date) === +date)?.[1] ?? ":%S.%L")(date);
}
