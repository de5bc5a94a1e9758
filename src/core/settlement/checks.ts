import { type Customer, displayName } from '../customer.ts';
import type { Finding, Severity } from '../findings.ts';
import type { Network } from '../grid/network.ts';
import { type Timeline, timelineEndMs } from '../readings/series.ts';
import { type Forms, sentenceAbout } from '../wording.ts';
import { describeSpan } from './calendar.ts';
import type { Settings } from './settings.ts';
import type { SettlementSource } from './source.ts';

/** Trades name customers in 16 bits, and tables grow with the square of their number. */
const MOST_CUSTOMERS = 5000;
const TARGET_LIKE_A_PERCENTAGE = 10;

function aboutCustomers(severity: Severity, customers: Customer[], predicate: Forms): Finding[] {
  if (customers.length === 0) return [];
  const message = sentenceAbout(['Customer', 'Customers'], customers.map(displayName), predicate);
  const busIds = customers.flatMap(({ busId }) => busId ?? []);
  return [{ severity, message, input: 'customers', customerIds: customers.map(({ id }) => id), busIds }];
}

function aboutMeters(meterIds: string[], predicate: Forms): Finding[] {
  if (meterIds.length === 0) return [];
  const message = sentenceAbout(['Meter', 'Meters'], meterIds, predicate);
  return [{ severity: 'error', message, input: 'customers', meterIds }];
}

export function checkPlacement(
  { grid, customers }: Pick<SettlementSource, 'grid' | 'customers'>,
  network: Pick<Network, 'nodeOf'>,
): Finding[] {
  const busIds = new Set(grid.buses.map((bus) => bus.id));
  const placeOf = ({ busId }: Customer): string =>
    busId === null
      ? 'nowhere'
      : !busIds.has(busId)
        ? 'unknown'
        : network.nodeOf(busId) === undefined
          ? 'island'
          : 'supplied';
  const { nowhere = [], unknown = [], island = [] } = Object.groupBy(customers, placeOf);
  const cutOff = 'with no path to the grid connection.';
  return [
    ...aboutCustomers('error', nowhere, ['is not attached to a bus.', 'are not attached to a bus.']),
    ...aboutCustomers('error', unknown, [
      'is on a bus that the grid does not have.',
      'are on buses that the grid does not have.',
    ]),
    ...aboutCustomers('error', island, [`is on an island, ${cutOff}`, `are on an island, ${cutOff}`]),
  ];
}

export function checkMeters({ customers, meters }: SettlementSource): Finding[] {
  if (customers.length === 0)
    return [{ severity: 'error', input: 'customers', message: 'There are no customers.' }];
  if (meters.length === 0)
    return [{ severity: 'error', input: 'readings', message: 'There are no meter readings.' }];
  if (customers.length > MOST_CUSTOMERS)
    return [
      {
        severity: 'error',
        message: `A settlement takes up to ${MOST_CUSTOMERS} customers, not ${customers.length}.`,
      },
    ];
  const uses = Map.groupBy(
    customers.flatMap((customer) => customer.meterIds),
    (id) => id,
  );
  const known = new Set(meters.map((meter) => meter.id));
  const advice =
    'Energy that nobody accounts for would change everybody’s fees. For a neighbour who takes no part, add a customer who is not a member.';
  return [
    ...aboutMeters(
      [...known].filter((id) => !uses.has(id)),
      [`belongs to no customer. ${advice}`, `belong to no customer. ${advice}`],
    ),
    ...aboutMeters(
      [...uses.keys()].filter((id) => !known.has(id)),
      ['belongs to a customer but has no readings.', 'belong to customers but have no readings.'],
    ),
    ...aboutMeters(
      [...uses].filter(([, all]) => all.length > 1).map(([id]) => id),
      ['is assigned more than once.', 'are assigned more than once.'],
    ),
    ...aboutCustomers(
      'warning',
      customers.filter((customer) => customer.meterIds.length === 0),
      ['has no meter, and is left out.', 'have no meter, and are left out.'],
    ),
  ];
}

/** Valid figures that are more likely in another unit. */
function checkUnits(
  { buyCt, baselineFeeCt, rho, recoveryTarget }: Settings,
  buyIsConstant: boolean,
): Finding[] {
  const findings: Finding[] = [];
  const warn = (key: keyof Settings, message: string): unknown =>
    findings.push({ severity: 'warning', input: 'settings', place: `setting ${key}`, message });
  if (buyIsConstant && buyCt < baselineFeeCt) {
    warn(
      'buyCt',
      `The buying price (${buyCt} ct/kWh) is less than the usual grid fee that is part of it (${baselineFeeCt} ct/kWh). Both are in cents: write 30 for 0.30.`,
    );
  }
  if (rho === null && recoveryTarget >= TARGET_LIKE_A_PERCENTAGE)
    warn(
      'recoveryTarget',
      `The recovery target is a share, so ${recoveryTarget} means ${recoveryTarget * 100}%. Write 0.8 for 80%.`,
    );
  return findings;
}

export function checkTerms({ settings, prices, customers }: SettlementSource): Finding[] {
  const backwards = customers.filter(
    ({ memberFrom, memberUntil }) => memberFrom && memberUntil && memberFrom > memberUntil,
  );
  const disordered = customers.filter(
    ({ buyCt, sellCt }) => buyCt !== null && sellCt !== null && sellCt > buyCt,
  );
  return [
    ...checkSettings(settings, prices === null),
    ...checkUnits(settings, !prices?.buyCt),
    ...aboutCustomers('error', backwards, ['leaves before joining.', 'leave before joining.']),
    ...aboutCustomers('error', disordered, [
      'has a selling price above the buying price.',
      'have selling prices above their buying prices.',
    ]),
  ];
}

function checkSettings(
  { buyCt, sellCt, communityCt, trades, connection }: Settings,
  pricesAreConstant: boolean,
): Finding[] {
  const findings: Finding[] = [];
  const fail = (place: string, message: string): unknown =>
    findings.push({ severity: 'error', input: 'settings', place: `setting ${place}`, message });
  if (pricesAreConstant && sellCt > buyCt) {
    fail(
      'sellCt',
      `The prices are out of order: selling to the grid (${sellCt} ct/kWh) must not pay more than buying from it costs (buyCt, ${buyCt} ct/kWh).`,
    );
  } else if (pricesAreConstant && communityCt !== null && (communityCt < sellCt || communityCt > buyCt)) {
    fail(
      'communityCt',
      `The prices are out of order: the community price (${communityCt} ct/kWh) must lie between the grid’s selling and buying prices (${sellCt} and ${buyCt} ct/kWh).`,
    );
  }
  if (trades === 'divisible' && connection !== 'prorata') {
    fail(
      'trades',
      'Divisible trades need energy to be shared pro rata, not with the grid as a trading partner.',
    );
  }
  return findings;
}

export function checkPriceCover({ prices, settings }: SettlementSource, timeline: Timeline): Finding[] {
  if (!prices || (prices.startMs <= timeline.startMs && timelineEndMs(prices) >= timelineEndMs(timeline)))
    return [];
  const [priced, period] = [prices, timeline].map((span) =>
    describeSpan(span.startMs, timelineEndMs(span), settings.timeZone),
  );
  return [
    {
      severity: 'error',
      input: 'prices',
      file: prices.source,
      message: `The prices run from ${priced}, which does not cover the period from ${period}.`,
    },
  ];
}
