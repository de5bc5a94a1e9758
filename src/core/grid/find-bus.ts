import { displayName } from '../customer.ts';
import { InputError, listNames } from '../findings.ts';
import type { Bus, Grid } from './model.ts';

/** Equal for names that a user would take for the same. */
export function looseName(text: string): string {
  return text.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

/** For many look-ups in one grid. See `findBus`. */
export function busFinder(grid: Grid): (reference: string) => Bus {
  const byName = Map.groupBy(grid.buses, (bus) => bus.name);
  const byId = Map.groupBy(grid.buses, (bus) => bus.id);
  const byLooseName = Map.groupBy(grid.buses, (bus) => looseName(bus.name));
  const byLooseId = Map.groupBy(grid.buses, (bus) => looseName(bus.id));
  return (reference) => {
    const loose = looseName(reference);
    if (loose === '') throw new InputError('No bus is named.');
    const matches =
      byName.get(reference) ?? byId.get(reference) ?? byLooseName.get(loose) ?? byLooseId.get(loose);
    if (!matches) {
      const examples = listNames(grid.buses.map(displayName), 3);
      throw new InputError(`The grid has no bus "${reference}".${examples && ` Its buses are ${examples}.`}`);
    }
    if (matches.length === 1) return matches[0];
    const busIds = matches.map((bus) => bus.id);
    throw new InputError(
      `${matches.length} buses are called "${reference}". Give the index of one instead: they are ${listNames(busIds)}.`,
      { busIds },
    );
  };
}

/** The bus with this name, else with this index or id. Letter case and spacing count only to break a tie. */
export function findBus(grid: Grid, reference: string): Bus {
  return busFinder(grid)(reference);
}
