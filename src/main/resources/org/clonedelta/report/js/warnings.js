// Everything that a reader should know before trusting the numbers, worst first.
import { groups } from "./data.js";
import { box, element, notice } from "./dom.js";
import { capitalized } from "./format.js";

/** More warnings of one kind than this are folded away under their count. */
const MOST_UNFOLDED = 3;

/** For the kinds whose own names would mean little to a reader. */
const WARNING_TITLES = {
  comparison_failed: "Comparison without a result",
  lost_singletons: "Rare clones seem filtered out",
  noise_misfit: "The noise model fits poorly",
  giant_clone: "A giant clone distorts the replicates",
  null_fallback: "Noise not measured on replicates",
  null_fit_failed: "Noise could not be fitted",
  null_model_stand_in: "Noise model borrowed",
  null_model_unused: "Given noise model not used",
  reading: "Note on reading a file",
};

function placeOf({ donor, time, replicate }) {
  return [donor, time !== null && `time ${time}`, replicate !== null && `replicate ${replicate}`]
    .filter(Boolean)
    .join(", ");
}

export function donorWarnings(donor) {
  const failure = { tone: "bad", title: "Donor failed", place: donor.name, text: donor.message };
  return [
    ...(donor.failed ? [failure] : []),
    ...donor.warnings.map((warning) => ({
      tone: warning.kind === "comparison_failed" ? "bad" : "caution",
      title: WARNING_TITLES[warning.kind] ?? capitalized(warning.kind.replaceAll("_", " ")),
      place: placeOf(warning),
      text: warning.message,
    })),
  ];
}

export function cohortWarnings(cohort) {
  return [
    ...cohort.warnings.map((text) => ({ tone: "caution", title: "Whole run", text })),
    ...cohort.donors.flatMap(donorWarnings),
  ].sort((a, b) => (b.tone === "bad") - (a.tone === "bad"));
}

export function warningList(warnings) {
  const item = ({ tone, title, place, text }) =>
    notice(tone, title, place && box("span.place", place), box("div", text));
  const kinds = groups(warnings, (warning) => warning.title);
  return kinds.map((alike) =>
    alike.length > MOST_UNFOLDED
      ? element(
          `details.notice.${alike[0].tone}`,
          { open: kinds.length === 1 },
          box("summary", box("strong", alike[0].title), ` (${alike.length})`),
          alike.map(item),
        )
      : alike.map(item),
  );
}
