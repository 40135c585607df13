// The size of the response, across donors and times.
import { categoryAxis, linearAxis, shareAxis } from "./axes.js";
import { groups } from "./data.js";
import { box, section } from "./dom.js";
import { figure } from "./figure.js";
import { counted, percent, plusMinus, shortened, significant, whole } from "./format.js";
import { dots, segments } from "./marks.js";
import { calledIn, comparisonName, hasResult, isResponse } from "./outcome.js";
import { CALL_STYLES, seriesStyle } from "./palette.js";

/** Standard errors on each side of a 95% interval. */
export const Z_95 = 1.96;

/** With more bars than this, their numbers would overlap. */
const MOST_LABELLED = 18;

export const ALPHA_TITLE = "Share of clones that respond, α";
export const SBAR_TITLE = "Typical change, s̄ (ln fold)";

/** A fit that ended at a limit is drawn hollow. */
export const hollowAtLimit = (fit, colour) =>
  fit.status === "at_bound" ? { color: "#fff", borderColor: colour, borderWidth: 1.5 } : undefined;

function barLabel(comparison, call) {
  if (isResponse(comparison) || calledIn(comparison)) return whole(comparison[call]);
  return call === "expanded" ? "no response detected" : "";
}

function callsFigure(comparisons, omitted) {
  const labelled = comparisons.length <= MOST_LABELLED;
  const name = (c) => `${shortened(c.donor, 12)}: ${shortened(comparisonName(c), 20)}`;
  const bars = (call, sign, position) => ({
    type: "bar",
    name: CALL_STYLES[call].name,
    color: CALL_STYLES[call].colour,
    stack: "calls",
    barMaxWidth: 28,
    label: {
      show: labelled,
      position,
      fontSize: 11,
      formatter: ({ dataIndex }) => barLabel(comparisons[dataIndex], call),
    },
    data: comparisons.map((c) => ({
      value: sign * c[call],
      tip: () => [`${c.donor}: ${comparisonName(c)}`, `${counted(c[call], "clone")} ${call}`],
    })),
  });
  const y = categoryAxis("", comparisons, name, { inverse: true });
  const span = Math.max(...comparisons.map(calledIn));
  const limits = {
    min: ({ min }) => Math.floor(min - 0.12 * span),
    max: ({ max }) => Math.ceil(max + 0.12 * span),
    minInterval: 1,
  };
  const x = linearAxis("Clones called", limits, (value) => whole(Math.abs(value)));
  Object.assign(x.option.axisLabel, { showMinLabel: false, showMaxLabel: false });
  return figure({
    title: "Clones called, by donor and time",
    caption: omitted && "Controls and comparisons without a result are left out.",
    subject: ["cohort"],
    left: 20 + 6 * Math.max(...comparisons.map((c) => name(c).length)),
    x,
    y,
    series: [bars("expanded", 1, "right"), bars("contracted", -1, "left")],
  });
}

/** A 95% interval that is even on a logarithmic axis, and no wider than a hundredfold each way. */
export function logInterval(value, error, ceiling = Infinity) {
  const factor = Math.min(100, Math.exp((Z_95 * (error ?? 0)) / value));
  return [value / factor, Math.min(ceiling, value * factor)];
}

function effectFigure(responses) {
  const alphaRange = (c) => logInterval(c.alpha, c.alphaSe, 1);
  const sbarRange = (c) => logInterval(c.sbar, c.sbarSe);
  const x = linearAxis(SBAR_TITLE, { min: 0, boundaryGap: [0, "8%"] });
  const y = shareAxis(ALPHA_TITLE, responses.flatMap(alphaRange));
  const timesOf = (c) => `${c.time1} → ${c.time2}`;
  const byTimes = groups(responses, timesOf);
  const series = byTimes.flatMap((own, index) => {
    const { name, colour, ...symbol } = seriesStyle(timesOf(own[0]), index, byTimes.length);
    const bars = own.flatMap((c) => {
      const [[left, right], [low, high]] = [sbarRange(c), alphaRange(c)];
      return [
        [left, y.at(c.alpha), right, y.at(c.alpha)],
        [c.sbar, y.at(low), c.sbar, y.at(high)],
      ];
    });
    const points = own.map((c, place) => ({
      value: [c.sbar, y.at(c.alpha)],
      itemStyle: hollowAtLimit(c, colour),
      label: { offset: [-2, place % 2 ? 11 : -9] },
      tip: () => [
        `${c.donor}: ${comparisonName(c)}`,
        `α = ${plusMinus(c.alpha, c.alphaSe)} (${percent(c.alpha)} of clones)`,
        `s̄ = ${plusMinus(c.sbar, c.sbarSe)} (${significant(Math.exp(c.sbar), 2)}-fold)`,
      ],
    }));
    const label = {
      show: responses.length <= 8 && responses.some((c) => c.donor !== responses[0].donor),
      position: "right",
      fontSize: 10,
      formatter: ({ dataIndex }) => shortened(own[dataIndex].donor, 12),
    };
    return [dots(name, colour, points, { ...symbol, label }), segments(name, colour, bars)];
  });
  return figure({
    title: "Breadth and strength of each response",
    caption:
      "One point for each comparison with a response, with 95% intervals; hollow if the fit ended" +
      " at a limit. Many small changes can resemble a few large ones, so read α and s̄ together.",
    subject: ["cohort"],
    x,
    y,
    series,
  });
}

export function responseFigures(donors) {
  const all = donors.flatMap((donor) => donor.comparisons);
  const shown = all.filter((comparison) => hasResult(comparison) && !comparison.control);
  const responses = shown.filter(isResponse);
  if (!responses.length || shown.length === 1) return null;
  return section(
    "Size of the response",
    null,
    box(
      "div.figures.pair",
      shown.some(calledIn) && callsFigure(shown, shown.length < all.length),
      effectFigure(responses),
    ),
  );
}
