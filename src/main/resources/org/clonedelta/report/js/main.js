// Shows the view that the address names.
import { clonesView } from "./clones-view.js";
import { cohortView } from "./cohort-view.js";
import { comparisonView } from "./comparison-view.js";
import { loadCohort, loadDonor } from "./data.js";
import { box, element, fill, notice } from "./dom.js";
import { drawFigures } from "./figure.js";
import { counted, shortened } from "./format.js";
import { methodsView } from "./methods-view.js";
import { noiseView } from "./noise-view.js";
import { currentRoute, linkTo } from "./route.js";
import { sharedView } from "./shared-view.js";

const VIEWS = [
  { id: "cohort", title: "Overview", render: cohortView },
  { id: "comparison", title: "Response", render: comparisonView, ofDonor: true },
  { id: "clones", title: "Clones", render: clonesView, ofDonor: true },
  { id: "noise", title: "Samples and noise", render: noiseView, ofDonor: true },
  { id: "shared", title: "Shared junctions", render: sharedView },
  { id: "methods", title: "Methods", render: methodsView },
];

const viewArea = document.getElementById("view");

function donorPicker(cohort) {
  const options = cohort.donors.map(({ index, name, failed }) =>
    element("option", { value: index }, shortened(name, 40), failed && " (failed)"),
  );
  const onchange = (event) => (location.hash = linkTo({ donor: Number(event.target.value) }));
  return box("label", "Donor ", element("select", { onchange }, options));
}

function showNavigation(view, donor) {
  const tabs = VIEWS.map(({ id, title }) =>
    element("a", { href: linkTo({ view: id }), "aria-current": id === view.id && "page" }, title),
  );
  fill(document.getElementById("tabs"), tabs);
  const picker = document.getElementById("donor-picker");
  picker.hidden = !view.ofDonor;
  picker.querySelector("select").value = donor?.index;
}

async function show(cohort) {
  const address = location.hash;
  const route = currentRoute();
  const donor = cohort.donors[route.donor] ?? cohort.donors[0];
  const view = VIEWS.find(({ id }) => id === route.view && donor) ?? VIEWS[0];
  viewArea.setAttribute("aria-busy", "true");
  const data = view.ofDonor ? await loadDonor(donor) : null;
  if (location.hash !== address) return;
  showNavigation(view, donor);
  fill(viewArea, view.render({ cohort, donor, data, route }));
  drawFigures();
  scrollTo(0, 0);
  viewArea.dataset.address = address;
  viewArea.setAttribute("aria-busy", "false");
}

/** The last donor's numbers must not stay on show under another's name. */
function showFault(error) {
  const advice = "It needs a browser from 2023 or later. The result tables are not affected.";
  fill(viewArea, notice("bad", "This page could not be drawn.", `${advice} (${error})`));
  console.error(error);
}

async function start() {
  const cohort = await loadCohort();
  const finished = cohort.finished.replace("T", " ").replace(/:\d\dZ$/, " UTC");
  document.getElementById("provenance").textContent =
    `clonedelta ${cohort.version} · ${counted(cohort.donors.length, "donor")} · ${finished}`;
  fill(document.getElementById("donor-picker"), donorPicker(cohort));
  addEventListener("hashchange", () => show(cohort).catch(showFault));
  addEventListener("resize", drawFigures);
  await show(cohort);
}

start().catch(showFault);
