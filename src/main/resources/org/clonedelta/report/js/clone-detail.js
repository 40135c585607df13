// One clone: how sure its fold change is, and its course over all of the donor's times.
import { categoryAxis, foldAxis, linearAxis, logAxis, logAxisWithZero } from "./axes.js";
import { sum } from "./data.js";
import { box } from "./dom.js";
import { figure } from "./figure.js";
import {
  capitalized,
  fold,
  percent,
  probability,
  shortened,
  significant,
  whole,
} from "./format.js";
import { dots, line, segments } from "./marks.js";
import { countUnit } from "./outcome.js";
import { CALL_STYLES, INK } from "./palette.js";

/** A curve's steps and heights are in thousandths. */
const CURVE_UNITS = 1000;

const DETAIL_HEIGHT = 205;

export const cloneName = (clone) => clone.junctionAa || clone.junction || clone.cloneId || "";

export const foldInterval = (clone) => `${fold(clone.sLow)} to ${fold(clone.sHigh)}`;

export const replicateCounts = (counts) => counts.map(whole).join(" | ");

function posteriorFigure(clone, subject) {
  const { steps, heights, peak, pointMass } = clone.curve;
  let position = 0;
  const corners = steps.map((step, i) => ({
    s: (position += step) / CURVE_UNITS,
    density: (peak * heights[i] * Math.LN10) / CURVE_UNITS,
  }));
  const x = foldAxis("Fold change", [...corners.map(({ s }) => s), clone.sLow, clone.sHigh], 0.05);
  const data = corners.map(({ s, density }) => ({
    value: [x.at(s), density],
    tip: () => [`Fold change ${fold(s)}`, `Density: ${significant(density, 2)} per decade`],
  }));
  const median = {
    value: [x.at(clone.sMedian), 0],
    tip: () => [`Median: ${fold(clone.sMedian)}`, `95% interval: ${foldInterval(clone)}`],
  };
  const curve = line(undefined, CALL_STYLES[clone.call].colour, data);
  return figure({
    title: "Plausible fold changes (posterior)",
    caption: [
      "The dot and bar are the median and the 95% interval.",
      pointMass >= 0.001 &&
        ` Not drawn: a ${percent(pointMass)} chance that it did not respond at all.`,
      [clone.counts1, clone.counts2].some((counts) => !counts.some(Boolean)) &&
        " One side did not see this clone, so the direction is surer than the size.",
    ],
    subject,
    height: DETAIL_HEIGHT,
    x,
    y: linearAxis("Density per decade", { min: 0, splitNumber: 3 }),
    series: [
      { ...curve, areaStyle: { opacity: 0.15 } },
      {
        ...segments(undefined, INK, [[x.at(clone.sLow), 0, x.at(clone.sHigh), 0]], {
          lineWidth: 4,
        }),
        clip: false,
        z: 4,
      },
      dots(undefined, INK, [median], { symbolSize: 10 }),
    ],
  });
}

/** With a zero to show, it reaches down to a single count, so that the jump is not understated. */
function frequencyAxis({ frequencies, counts }) {
  if (frequencies.every(Boolean)) return logAxis("Frequency", frequencies);
  const oneCount = frequencies.map((frequency, i) => frequency / sum(counts[i])).filter(Boolean);
  return logAxisWithZero("Frequency", frequencies, Math.log10(Math.min(...oneCount)));
}

function trajectoryFigure(donor, clone, subject) {
  const x = categoryAxis("Time", clone.times, (time) => shortened(time, 14));
  const y = frequencyAxis(clone);
  const data = clone.times.map((time, i) => ({
    value: [i, y.at(clone.frequencies[i])],
    tip: () => [
      `Time ${time}`,
      `Frequency: ${significant(clone.frequencies[i])}`,
      `${capitalized(countUnit(donor))}: ${replicateCounts(clone.counts[i])}`,
    ],
  }));
  const { colour } = CALL_STYLES[clone.call];
  return figure({
    title: "Trajectory",
    caption: `${capitalized(clone.course)}. Observed frequency, replicates pooled.`,
    subject,
    height: DETAIL_HEIGHT,
    x,
    y,
    series: [line(undefined, colour, data), dots(undefined, colour, data, { symbolSize: 8 })],
  });
}

export function cloneDetail(donor, comparison, clone) {
  const subject = [donor.name, comparison.time1, comparison.time2, cloneName(clone)];
  const labels = [clone.vCall, clone.jCall, clone.cloneId && `clone ${clone.cloneId}`];
  return [
    box(
      "div.card.padded",
      box("h2.sequence", cloneName(clone)),
      clone.junctionAa && box("div.sequence.minor", clone.junction),
      box("div.minor", labels.filter(Boolean).join(" · ")),
      box(
        "p.verdict",
        box(
          `b.${clone.call}`,
          `${CALL_STYLES[clone.call].name}: fold change ${fold(clone.sMedian)}`,
        ),
        ` (${foldInterval(clone)}). Chance that it has not ${clone.call}: ${probability(clone.tail)}.`,
        ` False discovery rate down to this clone (q): ${probability(clone.qValue)}.`,
      ),
    ),
    clone.times.length > 0 && trajectoryFigure(donor, clone, subject),
    clone.curve && posteriorFigure(clone, subject),
  ];
}
