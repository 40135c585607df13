// The called clones of one comparison, beside the one that is chosen.
import { comparisonPage } from "./chips.js";
import { cloneDetail, cloneName, foldInterval, replicateCounts } from "./clone-detail.js";
import { csvButton } from "./csv.js";
import { sum } from "./data.js";
import { box, element, fill, notice } from "./dom.js";
import { drawFigures } from "./figure.js";
import { capitalized, fold, probability, shortened, whole } from "./format.js";
import {
  calledIn,
  comparisonName,
  comparisonNotice,
  countUnit,
  hasResult,
  sideName,
} from "./outcome.js";
import { pagedTable } from "./paged-table.js";

const twoLines = (first, second) => [box("div", first), box("div.minor", second)];

/** Cut to the column's width, with the whole text on hover. */
const clipped = (selector, text) => text && element(`${selector}.clipped`, { title: text }, text);

function cloneColumns(comparison, calls) {
  const countsColumn = (time, replicate, side) => ({
    title: `Count at ${shortened(sideName(time, replicate), 12)}`,
    numeric: true,
    descending: true,
    sortKey: (clone) => sum(clone[side]),
    cell: (clone) =>
      twoLines(whole(sum(clone[side])), clone[side].length > 1 && replicateCounts(clone[side])),
  });
  return [
    {
      title: "Junction",
      sortKey: cloneName,
      cell: (clone) => [
        clipped("div.sequence", cloneName(clone)),
        clone.junctionAa && clipped("div.sequence.minor", clone.junction),
      ],
    },
    calls.some((clone) => clone.vCall || clone.jCall) && {
      title: "V and J",
      sortKey: (clone) => `${clone.vCall} ${clone.jCall}`,
      cell: (clone) => [clipped("div.gene", clone.vCall), clipped("div.gene.minor", clone.jCall)],
    },
    countsColumn(comparison.time1, comparison.replicate1, "counts1"),
    countsColumn(comparison.time2, comparison.replicate2, "counts2"),
    {
      title: "Fold change (95%\u00a0interval)",
      numeric: true,
      descending: true,
      sortKey: (clone) => clone.sMedian,
      cell: (clone) =>
        twoLines(
          box(`b.${clone.call}`, `${clone.call === "expanded" ? "▲" : "▼"} ${fold(clone.sMedian)}`),
          foldInterval(clone),
        ),
    },
    {
      title: "Chance of no such change",
      numeric: true,
      sortKey: (clone) => clone.tail,
      cell: (clone) => probability(clone.tail),
    },
  ].filter(Boolean);
}

function cloneRecord(comparison, clone) {
  const ratio = (s) => Number(Math.exp(s).toPrecision(3));
  return {
    comparison: comparison.comparison,
    donor: comparison.donor,
    time1: comparison.time1,
    time2: comparison.time2,
    junction: clone.junction,
    junction_aa: clone.junctionAa,
    v_call: clone.vCall,
    j_call: clone.jCall,
    clone_id: clone.cloneId,
    n1: sum(clone.counts1),
    n2: sum(clone.counts2),
    counts1: clone.counts1.join("|"),
    counts2: clone.counts2.join("|"),
    fold_change: ratio(clone.sMedian),
    fold_low: ratio(clone.sLow),
    fold_high: ratio(clone.sHigh),
    p_no_such_change: clone.tail,
    q_value: clone.qValue,
    call: clone.call,
    course: clone.course,
  };
}

function cloneBrowser({ donor, data, route }, comparison) {
  const calls = data.calls.filter((clone) => clone.comparison === comparison.comparison);
  if (!calls.length) return box("p.lead", "No clone was called in this comparison.");
  const isCut = calls.length < calledIn(comparison);
  const fileName = [donor.name, comparisonName(comparison), isCut ? "surest clones" : "clones"];
  const detail = box("aside.clone-detail");
  const listing = pagedTable({
    rows: calls,
    columns: cloneColumns(comparison, calls),
    textOf: (c) =>
      [c.junctionAa, c.junction, c.vCall, c.jCall, c.cloneId, c.call, c.course].join(" "),
    search: route.search,
    placeholder: "Search by junction, gene or course",
    pageSize: 14,
    action: (found) => csvButton(fileName, found, (clone) => cloneRecord(comparison, clone)),
    onChoose: (clone) => {
      fill(detail, cloneDetail(donor, comparison, clone));
      if (detail.isConnected) drawFigures();
    },
  });
  listing.append(
    box(
      "p.caption",
      `Surest first; click a row to open it. ${capitalized(countUnit(donor))} are summed over replicates.`,
      " Fold change is of frequency, so sequencing depth is allowed for. Estimates are rounded here",
      " and in the CSV; responders.tsv has every digit.",
    ),
  );
  return [
    isCut &&
      notice(
        "caution",
        `Only the surest ${whole(calls.length)} of ${whole(calledIn(comparison))} called clones are here,`,
        "in the search and in the CSV, to keep this file small. All are in responders.tsv, beside it.",
      ),
    box("div.browser", listing, detail),
  ];
}

export function clonesView(page) {
  return comparisonPage(page, "Clones", (comparison) => [
    comparisonNotice(comparison),
    hasResult(comparison) && cloneBrowser(page, comparison),
  ]);
}
