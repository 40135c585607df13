// A comparison's clones, one point for each pattern of counts, with the calls marked.
import { countAxis, foldAxis, linearAxis, logAxis, powerLabel } from "./axes.js";
import { sum } from "./data.js";
import { figure } from "./figure.js";
import {
  capitalized,
  counted,
  fold,
  probability,
  shortened,
  significant,
  whole,
} from "./format.js";
import { dots, guide, levelGuide } from "./marks.js";
import { countUnit, isResponse, sideName } from "./outcome.js";
import { CALL_STYLES } from "./palette.js";

/** The volcano plot ends at a probability of ten to the minus this. */
const SUREST_DRAWN = 20;

/** A smaller s₀ cannot be told from the line of no change. */
const VISIBLE_SHIFT = 0.05;

const FOLD_TITLE = "Estimated fold change";

function callSeries(points, place) {
  return Object.entries(CALL_STYLES).flatMap(([call, { name, colour, symbol }]) => {
    const own = points.filter((point) => point.call === call);
    if (!own.length) return [];
    const data = own.map((point) => ({
      value: place(point),
      symbolSize: (call === "none" ? 3.5 : 6) + 1.3 * Math.log10(point.clones),
      tip: () => [
        `${name}: ${counted(point.clones, "clone")}`,
        `Counts: ${whole(point.n1)} → ${whole(point.n2)}`,
        `Estimated fold change: ${fold(point.sMedian)}`,
        point.sNaive !== null && `Naive fold change: ${fold(point.sNaive)}`,
        `Chance of no such change: ${probability(point.tail)}`,
      ],
    }));
    return dots(name, colour, data, {
      symbol,
      itemStyle: { opacity: call === "none" ? 0.55 : 0.8 },
    });
  });
}

export function countsFigure({ donor, comparison: c, points, subject }) {
  const unit = capitalized(countUnit(donor));
  const counts = points.flatMap((point) => [point.n1, point.n2]);
  const x = countAxis(`${unit} at time ${shortened(sideName(c.time1, c.replicate1))}`, counts);
  const y = countAxis(`${unit} at time ${shortened(sideName(c.time2, c.replicate2))}`, counts);
  const depth = Math.log10(sum(c.reads2) / sum(c.reads1));
  const [from, to] = [Math.max(0, -depth), x.option.max - Math.max(0, depth)];
  const pooled = c.reads1.length + c.reads2.length > 2;
  return figure({
    title: c.control ? "Replicate against replicate" : "Later against earlier",
    caption: [
      "On the dashed line a clone’s frequency is the same on both sides. The shaded strips hold",
      " clones that one side did not see.",
      pooled && " Replicates are summed here; the calls use each one.",
    ],
    subject,
    x,
    y,
    series: [
      ...callSeries(points, (point) => [x.at(point.n1), y.at(point.n2)]),
      guide([from, from + depth], [to, to + depth]),
    ],
  });
}

export function volcanoFigure({ options, points, subject }) {
  const confidence = (p) => Math.min(SUREST_DRAWN, -Math.log10(p));
  const surest = points.reduce((most, point) => Math.max(most, confidence(point.tail)), 2);
  const interval = surest > 5 ? 5 : 1;
  const x = foldAxis(
    FOLD_TITLE,
    points.map((point) => point.sMedian),
  );
  const y = linearAxis(
    "Chance of no such change",
    { min: 0, max: interval * Math.ceil(surest / interval), interval },
    (value) => powerLabel(-value + 0, value === SUREST_DRAWN ? "≤" : ""),
  );
  const threshold = !options.fdr && Number(options.threshold);
  return figure({
    title: "Effect against confidence",
    caption: [
      "Higher is surer: the axis is the probability that the clone did not move in that direction.",
      threshold
        ? " The dashed line is the threshold for a call."
        : " Calls are made on the false discovery rate.",
    ],
    subject,
    x,
    y,
    series: [
      ...callSeries(points, (point) => [x.at(point.sMedian), confidence(point.tail)]),
      threshold && levelGuide(x, confidence(threshold), String(threshold)),
    ],
  });
}

export function frequencyFigure({ comparison, points, subject }) {
  const time = shortened(sideName(comparison.time1, comparison.replicate1));
  const x = logAxis(
    `Estimated frequency at time ${time}`,
    points.map((point) => point.fMean),
  );
  const y = foldAxis(
    FOLD_TITLE,
    points.map((point) => point.sMedian),
  );
  return figure({
    title: "Fold change against starting size",
    caption: [
      "A rare clone must change more to be called. For a clone not seen at first, both values lean on the model of clone sizes.",
      isResponse(comparison) &&
        comparison.s0 < -VISIBLE_SHIFT &&
        ` Unchanged clones lie at ${significant(Math.exp(comparison.s0), 2)}: they lose share when others grow.`,
    ],
    subject,
    x,
    y,
    series: [
      ...callSeries(points, (point) => [x.at(point.fMean), y.at(point.sMedian)]),
      levelGuide(x, 0),
    ],
  });
}

export function shrinkageFigure({ points, subject }) {
  const seenTwice = points.filter((point) => point.sNaive !== null);
  if (!seenTwice.length) return null;
  const range = seenTwice.flatMap((point) => [point.sNaive, point.sMedian]);
  const x = foldAxis("Naive fold change", range);
  const y = foldAxis(FOLD_TITLE, range);
  const { min, max } = x.option;
  return figure({
    title: "Estimated against naive fold change",
    caption:
      "The estimate is the posterior median. A change well beyond noise keeps its naive value" +
      " (dashed line); one that noise could explain is drawn towards no change.",
    subject,
    x,
    y,
    series: [
      ...callSeries(seenTwice, (point) => [x.at(point.sNaive), y.at(point.sMedian)]),
      guide([min, min], [max, max]),
    ],
  });
}
