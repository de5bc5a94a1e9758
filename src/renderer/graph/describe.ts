import { displayName } from '../../core/customer.ts';
import { KIND_NAMES } from '../../core/grid/editing/draft.ts';
import type { Branch } from '../../core/grid/model.ts';
import type { Format } from '../lib/format.ts';
import { nameOf, type SceneElement } from './scene.ts';

const MOST_NAMED = 4;

function figures(branch: Branch, { quantity }: Format): (string | null | false)[] {
  const rating = (value: number | null, unit: string): string =>
    value === null ? 'no rating' : quantity(value, unit, 0);
  switch (branch.kind) {
    case 'line':
      return [
        quantity(branch.lengthM, 'm', branch.lengthM < 10 ? 1 : 0),
        branch.cable,
        rating(branch.maxCurrentA, 'A'),
      ];
    case 'switch':
      return [branch.closed ? 'closed' : 'open'];
    default:
      return [rating(branch.ratingKva, 'kVA')];
  }
}

/** Lines of text about an element, for its tooltip and for screen readers. The first is its name. */
export function describe(element: SceneElement, format: Format): string[] {
  const joined = (parts: (string | null | false)[]): string => parts.filter(Boolean).join(' · ');
  if (element.kind === 'branch') {
    const { branch, from, to } = element;
    const parallel = 'parallel' in branch && branch.parallel > 1 && `${branch.parallel} in parallel`;
    return [
      nameOf(element),
      joined([
        KIND_NAMES[branch.kind],
        ...figures(branch, format),
        parallel,
        !branch.inService && 'out of service',
      ]),
      `${nameOf(from)} to ${nameOf(to)}`,
    ];
  }
  const { bus, customers, isConnection, supplied } = element;
  const state = !bus.inService ? 'out of service' : !supplied && 'on an island';
  const names = customers
    .slice(0, MOST_NAMED)
    .map((customer) => displayName(customer) + (customer.member === false ? ' (not a member)' : ''));
  if (customers.length > MOST_NAMED) names.push(`and ${customers.length - MOST_NAMED} more`);
  return [
    nameOf(element),
    joined([isConnection ? 'Grid connection' : 'Bus', format.quantity(bus.voltageKv, 'kV'), state]),
    ...names,
  ];
}
