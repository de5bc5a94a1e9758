import { CABLES, DEFAULT_CABLE } from '../../../../core/grid/catalogue.ts';
import { BATTERY_RULE } from '../../../../core/planning/scenario/battery.ts';
import type { EnteredChange } from '../../../../core/planning/scenario/change.ts';
import type { CallOutput } from '../../../lib/api.ts';
import type { Option } from '../../../ui/index.ts';

export type Subjects = CallOutput<'scenarios.subjects'>;
export type ChangeType = EnteredChange['type'];

export type FormField = { key: string; label: string; help?: string } & (
  | { kind: 'select'; options: Option<string | null>[] }
  | {
      kind: 'number';
      initial: number | null;
      /** Without one, it is a price per kWh. */
      unit?: string;
      above?: number;
      min?: number;
      max?: number;
      scale?: number;
      placeholder?: string;
    }
  | { kind: 'text' | 'date' }
);

interface ChangeForm {
  title: string;
  help: string;
  /** Shown if a list has nothing to choose from. */
  none?: string;
  fields(subjects: Subjects): FormField[];
}

const SYNTHETIC = 'Its readings come from a made-up, typical profile.';
const CABLE_OPTIONS = [DEFAULT_CABLE, ...CABLES.filter((cable) => cable !== DEFAULT_CABLE)].map(
  ({ name, maxCurrentA }) => ({
    value: name,
    label: `${name} (${maxCurrentA} A)`,
  }),
);

function select(key: string, label: string, all: { id: string; name: string }[]): FormField {
  return { key, label, kind: 'select', options: all.map(({ id, name }) => ({ value: id, label: name })) };
}

function who(customers: Subjects['customers']): FormField {
  return select('customerId', 'Customer', customers);
}

function amount(key: string, label: string, unit: string, initial: number): FormField & { kind: 'number' } {
  return { key, label, kind: 'number', unit, initial, above: 0, max: 100_000 };
}

function yearly(initial: number): FormField {
  return { ...amount('annualKwh', 'Uses in a year', 'kWh', initial), max: 1e8 };
}

/** With a `placeholder`, it may be left blank. */
function price(key: string, label: string, initial: number | null, placeholder?: string): FormField {
  return { key, label, kind: 'number', initial, placeholder };
}

export const CHANGE_FORMS: Record<ChangeType, ChangeForm> = {
  addPv: {
    title: 'Add solar panels',
    help: `${SYNTHETIC} Its weather is not that of your own readings.`,
    fields: ({ customers }) => [who(customers), amount('kwp', 'Peak power', 'kWp', 10)],
  },
  resizePv: {
    title: 'Resize solar panels',
    help: 'Scales the measured generation. A net meter shows only what is fed in, so only that is scaled, which understates a change.',
    none: 'Nobody’s meter has fed anything in.',
    fields: ({ customers }) => [
      who(
        customers
          .filter(({ solar }) => solar)
          .map((one) => (one.solar === 'net' ? { ...one, name: `${one.name} (net meter)` } : one)),
      ),
      {
        key: 'factor',
        label: 'New size',
        kind: 'number',
        unit: '%',
        initial: 1.5,
        scale: 100,
        min: 0,
        max: 100_000,
        help: '100% is as now.',
      },
    ],
  },
  addHousehold: {
    title: 'Add a household',
    help: `A new member. ${SYNTHETIC}`,
    fields: ({ buses }) => [
      { key: 'name', label: 'Name', kind: 'text' },
      select('busId', 'Bus', buses),
      yearly(3500),
    ],
  },
  heatPump: {
    title: 'Add a heat pump',
    help: SYNTHETIC,
    fields: ({ customers }) => [who(customers), yearly(4500)],
  },
  carCharging: {
    title: 'Add car charging',
    help: SYNTHETIC,
    fields: ({ customers }) => [who(customers), yearly(2500)],
  },
  battery: {
    title: 'Add a battery',
    help: `${BATTERY_RULE} Without solar panels it stays idle.`,
    fields: ({ customers }) => [
      who(customers.toSorted((a, b) => Number(!a.solar) - Number(!b.solar))),
      amount('capacityKwh', 'Capacity', 'kWh', 10),
      amount('powerKw', 'Power', 'kW', 5),
      { ...amount('efficiency', 'Round-trip efficiency', '%', 0.9), scale: 100, max: 100 },
    ],
  },
  join: {
    title: 'Let a member join',
    help: 'Before that day, the customer loads the grid but does not trade.',
    fields: ({ customers }) => [
      who(customers.toSorted((a, b) => Number(a.member) - Number(b.member))),
      { key: 'date', label: 'First day as a member', kind: 'date' },
    ],
  },
  leave: {
    title: 'Let a member leave',
    help: 'After that day, the customer still loads the grid but no longer trades.',
    none: 'There are no members.',
    fields: ({ customers }) => [
      who(customers.filter(({ member }) => member)),
      { key: 'date', label: 'Last day as a member', kind: 'date' },
    ],
  },
  reinforce: {
    title: 'Reinforce a cable',
    help: 'A stronger cable is less busy, so trades across it pay less. A transformer can get a second in parallel.',
    none: 'The grid has no cable.',
    fields: ({ branches }) => [
      select(
        'branchId',
        'Cable or transformer',
        branches.filter(({ kind, open }) => !open && (kind === 'line' || kind === 'transformer')),
      ),
      {
        key: 'cable',
        label: 'Replace by',
        kind: 'select',
        options: [{ value: null, label: 'Keep it, and lay one more beside it' }, ...CABLE_OPTIONS],
      },
    ],
  },
  closeTie: {
    title: 'Close a tie',
    help: 'Closes an open switch, or puts a line into service.',
    none: 'The grid has no open switch or line. You can lay a new tie instead.',
    fields: ({ branches }) => [
      select(
        'branchId',
        'Tie',
        branches.filter(({ open }) => open),
      ),
    ],
  },
  newTie: {
    title: 'Lay a new tie',
    help: 'A cable between two buses of the grid.',
    fields: ({ buses }) => [
      select('from', 'From bus', buses),
      select('to', 'To bus', [...buses.slice(1), ...buses.slice(0, 1)]),
      amount('lengthM', 'Length', 'm', 100),
      { key: 'cable', label: 'Cable', kind: 'select', options: CABLE_OPTIONS },
    ],
  },
  prices: {
    title: 'Change prices',
    help: 'Constant prices for everybody who has none of their own.',
    fields: ({ settings }) => [
      price('buyCt', 'Buying from the grid', settings.buyCt),
      price('sellCt', 'Selling to the grid', settings.sellCt),
      price('communityCt', 'Between neighbours', settings.communityCt, 'Midway'),
    ],
  },
  supplier: {
    title: 'Change one customer’s supplier',
    help: 'These take the place of the general prices, and so also move the customer’s fee cap.',
    fields: ({ customers }) => [
      who(customers),
      price('buyCt', 'Buying from the grid', null, 'The general price'),
      price('sellCt', 'Selling to the grid', null, 'The general price'),
    ],
  },
};

export function initialValue(field: FormField): unknown {
  if (field.kind === 'select') return field.options[0]?.value;
  return field.kind === 'number' ? field.initial : field.kind === 'text' ? '' : null;
}

export function unusedCustomerId({ customers }: Subjects): string {
  let number = 1;
  while (customers.some(({ id }) => id === `new-${number}`)) number++;
  return `new-${number}`;
}
