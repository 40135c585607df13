// The address after "#" says what is shown, so that Back works and a view can be bookmarked.

export function currentRoute() {
  const fields = new URLSearchParams(location.hash.slice(1));
  return {
    view: fields.get("view") ?? "cohort",
    donor: Number(fields.get("donor")),
    comparison: Number(fields.get("comparison")),
    time: Number(fields.get("time")),
    search: fields.get("search") ?? "",
  };
}

/** A link to another view. The donor and its comparison carry over unless they are changed. */
export function linkTo(changes) {
  const { view, donor, comparison } = currentRoute();
  const kept = (changes.donor ?? donor) === donor ? { view, donor, comparison } : { view };
  return `#${new URLSearchParams({ ...kept, ...changes })}`;
}
