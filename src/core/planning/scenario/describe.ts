import { displayName } from '../../customer.ts';
import type { Change } from './change.ts';
import type { Structure } from './structure.ts';

const NUMBER = new Intl.NumberFormat('en', { maximumSignificantDigits: 6 });

export function numberText(value: number): string {
  return NUMBER.format(value);
}

function nameIn(all: { id: string; name: string }[], id: string): string {
  return displayName(all.find((one) => one.id === id) ?? { id, name: '' });
}

/** A change in a planner's words. `priceUnit` is such as `ct/kWh`. */
export function describeChange(
  change: Change,
  { grid, customers }: Pick<Structure, 'grid' | 'customers'>,
  priceUnit: string,
): string {
  const who = 'customerId' in change ? nameIn(customers, change.customerId) : '';
  const price = (ct: number | null): string =>
    ct === null ? 'the general price' : `${numberText(ct)} ${priceUnit}`;
  const yearly = 'annualKwh' in change ? `${numberText(change.annualKwh)} kWh a year` : '';
  switch (change.type) {
    case 'addPv':
      return `${who} adds ${numberText(change.kwp)} kWp of solar panels.`;
    case 'resizePv':
      return `The solar panels of ${who} give ${numberText(100 * change.factor)}% of what they did.`;
    case 'heatPump':
      return `${who} adds a heat pump that uses ${yearly}.`;
    case 'carCharging':
      return `${who} charges a car with ${yearly}.`;
    case 'addHousehold':
      return `${change.name} moves in at ${nameIn(grid.buses, change.busId)}, and uses ${yearly}.`;
    case 'battery':
      return `${who} adds a battery of ${numberText(change.capacityKwh)} kWh and ${numberText(change.powerKw)} kW, ${numberText(100 * change.efficiency)}% efficient.`;
    case 'join':
      return `${who} joins on ${change.date}.`;
    case 'leave':
      return `${who} leaves at the end of ${change.date}.`;
    case 'reinforce':
      return `${nameIn(grid.branches, change.branchId)} ${change.cable === null ? 'gets one more of its kind in parallel' : `is replaced by ${change.cable}`}.`;
    case 'closeTie':
      return `${nameIn(grid.branches, change.branchId)} is closed.`;
    case 'newTie':
      return `A new tie of ${numberText(change.lengthM)} m (${change.cable}) joins ${nameIn(grid.buses, change.from)} and ${nameIn(grid.buses, change.to)}.`;
    case 'prices':
      return `Suppliers charge ${price(change.buyCt)} and pay ${price(change.sellCt)}. The community price is ${change.communityCt === null ? 'midway' : price(change.communityCt)}.`;
    case 'supplier':
      return `The supplier of ${who} charges ${price(change.buyCt)} and pays ${price(change.sellCt)}.`;
    case 'priceFile':
      return `Prices follow the file ${change.source}.`;
  }
}
