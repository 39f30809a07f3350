/** The URL fragment says what is shown, so that Back works and a job can be linked to. */
type Route = {run?: string; job?: string; beside?: string};

export function currentRoute(): Route {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

/** Stays within the current run unless `route` names another. */
export function buildHref(route: Route): string {
  const pairs = Object.entries({run: currentRoute().run, ...route});
  const given = pairs.filter((pair): pair is [string, string] => pair[1] !== undefined);
  return `#${new URLSearchParams(given).toString()}`;
}
