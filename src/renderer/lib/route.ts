export interface Route {
  screen: string;
  params: Record<string, string | undefined>;
}

/** Routes live in the address, as `#/results?tab=customers`, so that a reload stays where it was. */
export function parseRoute(hash: string): Route {
  const [screen, query] = hash.replace(/^#\/?/, '').split('?');
  return { screen, params: Object.fromEntries(new URLSearchParams(query)) };
}

export function routeHash({ screen, params }: Route): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return `#/${screen}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}
