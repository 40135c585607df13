// Each axis is `{ option, at }`: ECharts' settings, and where a value lies on it. Logarithmic axes
// are linear in log10, because ECharts' own can show neither a zero nor a fold change.
import { significant, whole, withMinus } from "./format.js";
import { FAINT, INK, MUTED } from "./palette.js";

/** How far below the smallest decade zeros are drawn, and the axis ends, as shares of its span. */
const ZERO_GAP = 0.09;
const ZERO_MARGIN = 0.135;

export function extent(values) {
  const finite = values.filter(Number.isFinite);
  if (!finite.length) return [0, 1];
  return [finite.reduce((a, b) => Math.min(a, b)), finite.reduce((a, b) => Math.max(a, b))];
}

function axisOption(name, settings, labels) {
  return {
    type: "value",
    name,
    nameLocation: "middle",
    nameTextStyle: { color: INK, fontSize: 12 },
    axisLine: { show: true, onZero: false, lineStyle: { color: MUTED } },
    axisTick: { show: true, alignWithLabel: true },
    splitLine: { show: false },
    axisLabel: { color: INK, fontSize: 11, hideOverlap: true, ...labels },
    ...settings,
  };
}

const RAISED = { base: { fontSize: 11 }, power: { fontSize: 8.5, padding: [0, 0, 8, 0] } };

export const powerLabel = (exponent, prefix = "") =>
  exponent === 0 ? "1" : `{base|${prefix}10}{power|${withMinus(exponent)}}`;

export function linearAxis(name, settings = {}, label = (value) => significant(value, 6)) {
  return {
    at: (value) => value,
    option: axisOption(name, { scale: true, ...settings }, { formatter: label, rich: RAISED }),
  };
}

export function categoryAxis(name, categories, label, settings = {}) {
  const labels = { formatter: (_, index) => label(categories[index]), interval: 0 };
  const data = categories.map((_, index) => String(index));
  return {
    at: (category) => categories.indexOf(category),
    option: axisOption(name, { type: "category", data, ...settings }, labels),
  };
}

function decadeAxis(name, min, max, label, at) {
  const settings = { min, max, minInterval: 1, maxInterval: max - min < 7.5 ? 1 : undefined };
  const atDecades = (exponent) => (Number.isInteger(exponent) ? label(exponent) : "");
  return { ...linearAxis(name, settings, atDecades), at };
}

export function logAxis(name, values) {
  const [low, high] = extent(values.map(Math.log10));
  const min = Math.floor(low - 0.02);
  return decadeAxis(name, min, Math.ceil(high + 0.02), powerLabel, Math.log10);
}

/** A logarithmic axis over exactly this range, however narrow. */
export function tightLogAxis(name, low, high, label) {
  const [min, max] = [low, high].map(Math.log10);
  const settings = { min, max, interval: (max - min) / 4 };
  return { ...linearAxis(name, settings, (exponent) => label(10 ** exponent)), at: Math.log10 };
}

/** A logarithmic axis with a shaded strip for zeros; `zeroStrip` draws it. */
export function logAxisWithZero(name, values, first) {
  const [low, high] = extent(values.map(Math.log10));
  const start = first ?? Math.floor(low);
  const end = Math.max(start + 1, high) + 0.15;
  const span = Math.min(end - start, 7);
  const zero = start - ZERO_GAP * span;
  const at = (value) => (value > 0 ? Math.log10(value) : zero);
  const min = start - ZERO_MARGIN * span;
  return { ...decadeAxis(name, min, end, powerLabel, at), zero, strip: [min, 2 * zero - min] };
}

export const countAxis = (name, counts) => logAxisWithZero(name, counts, 0);

/** Takes s, the natural logarithm, and is labelled in fold changes. */
export function foldAxis(name, values, margin = 0.15) {
  const at = (s) => s / Math.LN10;
  const [low, high] = extent([-Math.LN10, Math.LN10, ...values].map(at));
  const label = (exponent) => {
    if (Math.abs(exponent) > 3) return powerLabel(exponent);
    return (exponent < 0 ? "1/" : "") + whole(10 ** Math.abs(exponent));
  };
  return decadeAxis(name, low - margin, high + margin, label, at);
}

/** @param direction "xAxis" or "yAxis" */
export function zeroStrip(axis, direction) {
  return {
    type: "line",
    silent: true,
    z: 0,
    markArea: {
      itemStyle: { color: FAINT },
      data: [axis.strip.map((edge) => ({ [direction]: edge }))],
    },
    markLine: {
      symbol: "none",
      precision: 6,
      lineStyle: { width: 0 },
      label: { position: "start", distance: 8, formatter: "0", color: INK, fontSize: 11 },
      data: [{ [direction]: axis.zero }],
    },
  };
}
