import { type Customer, displayName } from '../customer.ts';
import { type Branch, type Bus, type Grid, isOpen } from '../grid/model.ts';
import { mean } from '../numbers.ts';
import type { Meter } from '../readings/series.ts';
import type { PriceSeries } from '../settlement/prices.ts';
import { altersReadings, type Change } from './scenario/change.ts';
import { describeChange, numberText } from './scenario/describe.ts';
import type { Structure } from './scenario/structure.ts';
import { describeSettings } from './setting-texts.ts';

export interface ComparedInputs extends Structure {
  meters: Meter[];
  /** A scenario's. */
  changes: Change[];
}

export interface InputDifference {
  topic: 'Scenario' | 'Settings' | 'Prices' | 'Grid' | 'Customers' | 'Readings';
  subject: string;
  /** `null` where the subject does not exist. */
  first: string | null;
  second: string | null;
}

/** Something that can differ, told as a list of its traits. `essence` stands for what the traits do not show. */
interface Entry {
  id: string;
  subject: string;
  traits: string[];
  essence?: unknown;
}

function busName({ buses }: Grid, id: string | null): string {
  const bus = buses.find((one) => one.id === id);
  return bus ? displayName(bus) : 'no bus';
}

function branchEntry(branch: Branch, grid: Grid): Entry {
  const amount = (value: number | null, unit: string): string =>
    value === null ? 'no rating' : `${numberText(value)} ${unit}`;
  const traits = [
    `${busName(grid, branch.from)} to ${busName(grid, branch.to)}`,
    isOpen(branch) ? 'open' : 'closed',
  ];
  if (branch.kind === 'line')
    traits.push(
      amount(branch.lengthM, 'm'),
      amount(branch.maxCurrentA, 'A'),
      amount(branch.xOhmPerKm, 'Ω/km'),
    );
  if ('ratingKva' in branch) traits.push(amount(branch.ratingKva, 'kVA'));
  if (branch.kind === 'impedance') traits.push(amount(branch.xOhm, 'Ω'));
  if (branch.kind === 'transformer')
    traits.push(amount(branch.xPercent, '% reactance'), `ratio ${numberText(branch.ratio)}`);
  if ('parallel' in branch) traits.push(branch.parallel === 1 ? 'single' : `${branch.parallel} in parallel`);
  return { id: `branch ${branch.id}`, subject: displayName(branch), traits };
}

function busEntry(bus: Bus): Entry {
  const traits = [`${numberText(bus.voltageKv)} kV`, bus.inService ? 'in service' : 'out of service'];
  return { id: `bus ${bus.id}`, subject: displayName(bus), traits };
}

function customerEntry(customer: Customer, grid: Grid): Entry {
  const { member, memberFrom, memberUntil, meterIds } = customer;
  const term = (name: string, value: number | null): string[] =>
    value === null ? [] : [`${name} ${numberText(value)}`];
  const dates = `${memberFrom ? ` from ${memberFrom}` : ''}${memberUntil ? ` until ${memberUntil}` : ''}`;
  const traits = [
    `at ${busName(grid, customer.busId)}`,
    member ? `member${dates}` : 'not a member',
    ...meterIds.map((id) => `meter ${id}`),
    ...term('own buying price', customer.buyCt),
    ...term('own selling price', customer.sellCt),
    ...term('pays at most', customer.maxBuyCt),
    ...term('sells for at least', customer.minSellCt),
    ...term('static share', customer.staticShare),
  ];
  return { id: customer.id, subject: displayName(customer), traits };
}

function meterEntry({ id, kind, count, totalImportKwh, totalExportKwh, seriesId }: Meter): Entry {
  const [drawn, fed] = [totalImportKwh, totalExportKwh].map(numberText);
  const traits = [kind, `${numberText(count)} intervals`, `${drawn} kWh drawn`, `${fed} kWh fed in`];
  return { id, subject: `Meter ${id}`, traits, essence: seriesId };
}

function priceEntry(prices: PriceSeries | null, priceUnit: string): Entry {
  const average = (side: string, valuesCt: number[] | null | undefined): string[] =>
    valuesCt ? [`${side} ${mean(valuesCt).toFixed(2)} ${priceUnit} on average`] : [];
  const traits = [
    prices?.source ?? 'constant',
    ...average('buying', prices?.buyCt),
    ...average('selling', prices?.sellCt),
  ];
  return { id: 'prices', subject: 'Prices over time', traits, essence: JSON.stringify(prices) };
}

function entriesOf(inputs: ComparedInputs, priceUnit: string): Record<InputDifference['topic'], Entry[]> {
  const { grid } = inputs;
  const changes = inputs.changes.filter(altersReadings);
  return {
    Scenario: changes.map((change, position) => {
      const text = JSON.stringify(change);
      const repeats = changes.slice(0, position).filter((other) => JSON.stringify(other) === text).length;
      return {
        id: `${repeats} ${text}`,
        subject: describeChange(change, inputs, priceUnit),
        traits: ['yes'],
      };
    }),
    Settings: describeSettings(inputs.settings, priceUnit).map(({ key, label, value }) => ({
      id: key,
      subject: label,
      traits: [value],
    })),
    Prices: [priceEntry(inputs.prices, priceUnit)],
    Grid: [
      { id: 'connection', subject: 'Grid connection', traits: [busName(grid, grid.connection)] },
      ...grid.branches.map((branch) => branchEntry(branch, grid)),
      ...grid.buses.map(busEntry),
    ],
    Customers: inputs.customers.map((customer) => customerEntry(customer, grid)),
    Readings: inputs.meters.map(meterEntry),
  };
}

/** The traits that each has and the other lacks, or `null` if the two are alike. */
function contrast(first?: Entry, second?: Entry): Pick<InputDifference, 'first' | 'second'> | null {
  if (!first || !second)
    return { first: first?.traits.join(', ') ?? null, second: second?.traits.join(', ') ?? null };
  const only = (one: Entry, other: Entry): string =>
    one.traits.filter((trait) => !other.traits.includes(trait)).join(', ');
  const [before, after] = [only(first, second), only(second, first)];
  if (before || after) return { first: before || null, second: after || null };
  return first.essence === second.essence
    ? null
    : { first: 'one set of values', second: 'another, with the same totals' };
}

export function inputDifferences(
  first: ComparedInputs,
  second: ComparedInputs,
  priceUnit: string,
): InputDifference[] {
  const sides = [entriesOf(first, priceUnit), entriesOf(second, priceUnit)];
  return (Object.keys(sides[0]) as InputDifference['topic'][]).flatMap((topic) => {
    const [before, after] = sides.map((side) => new Map(side[topic].map((entry) => [entry.id, entry])));
    return [...new Map([...before, ...after])].flatMap(([id, { subject }]) => {
      const traits = contrast(before.get(id), after.get(id));
      return traits ? [{ topic, subject, ...traits }] : [];
    });
  });
}
