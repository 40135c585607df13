// The links that choose a comparison, each showing its outcome.
import { box, element, notice } from "./dom.js";
import { counted } from "./format.js";
import { briefOutcome, comparisonName, withoutComparison } from "./outcome.js";
import { linkTo } from "./route.js";

export function chip(href, label, { tone, content }, chosen = false) {
  return element(
    `a.chip.${tone}`,
    { href, "aria-current": chosen && "true" },
    box("span.chip-label", label),
    box("span.chip-outcome", content),
  );
}

export function comparisonChips(donor, view, chosen) {
  return box(
    "div.chips",
    donor.comparisons.map((comparison, index) =>
      chip(
        linkTo({ view, donor: donor.index, comparison: index }),
        comparisonName(comparison),
        briefOutcome(comparison),
        comparison === chosen,
      ),
    ),
  );
}

/** The comparison that the address names, or else the first that called the junction it seeks. */
function chosenComparison({ donor, data, route }) {
  const calledSought = ({ comparison }) =>
    data.calls.some((call) => call.comparison === comparison && call.junctionAa === route.search);
  const { comparisons } = donor;
  return comparisons[route.comparison] ?? comparisons.find(calledSought) ?? comparisons[0];
}

/** A page about one comparison of a donor: its heading, then `body(comparison)`. */
export function comparisonPage(page, title, body) {
  const { donor, route } = page;
  const heading = box("h1", title, box("span.subject", donor.name));
  const absence = withoutComparison(donor);
  if (absence) {
    const link = element("a", { href: linkTo({ view: "noise" }) }, "See this donor’s samples.");
    return [heading, notice(absence.tone, `${absence.title}.`, absence.text, " ", link)];
  }
  const comparison = chosenComparison(page);
  const warned = counted(donor.warnings.length, "data-quality warning");
  if (donor.warnings.length)
    heading.append(element("a.warned", { href: linkTo({ view: "noise" }) }, warned));
  return [
    box("div.page-head", heading, comparisonChips(donor, route.view, comparison)),
    body(comparison),
  ];
}
