import type { Snippet } from 'svelte';
import { innerHeight } from 'svelte/reactivity/window';
import { BUS_HELP } from '../../imports/readings/wording.ts';
import type { CallInput } from '../../lib/api.ts';
import type { Format } from '../../lib/format.ts';
import type { CellValue, Column } from '../../ui/index.ts';
import { totalOf, type CustomerData, type CustomerRow } from './rows.ts';

type Fields = NonNullable<CallInput<'customers.edit'>['added']>[number];

/** A share of the window, so that the curve under a table starts in view. */
export function tableHeight(share: number): number {
  return Math.max(240, share * (innerHeight.current ?? 0));
}

// Each editable column has the key of the field that it sets.
const name: Column<CustomerRow> = {
  key: 'name',
  label: 'Name',
  value: (row) => row.name,
  text: (row) => row.name || row.id,
  edit: { type: 'text' },
};

const member: Column<CustomerRow> = {
  key: 'member',
  label: 'Member',
  help: 'A neighbour who is no member loads the grid, but neither trades nor gets a statement.',
  value: (row) => row.member,
  edit: { type: 'boolean' },
};

export function customerColumns(
  { buses }: CustomerData,
  status: Snippet<[CustomerRow]>,
): Column<CustomerRow>[] {
  const energy = { unit: 'kWh', digits: 0, total: 'sum' } as const;
  const kwh = (key: 'totalImportKwh' | 'totalExportKwh') => (row: CustomerRow) =>
    row.meters.length > 0 ? totalOf(row.meters, key) : null;
  return [
    { key: 'id', label: 'Customer', value: (row) => row.id, hidden: true },
    name,
    { key: 'address', label: 'Address', value: (row) => row.address, edit: { type: 'text' } },
    {
      key: 'meterIds',
      label: 'Meters',
      help: 'Separate several with semicolons.',
      value: (row) => row.meterIds.join('; '),
      edit: { type: 'text' },
    },
    {
      key: 'busId',
      label: 'Bus',
      help: BUS_HELP,
      value: (row) => row.busId,
      edit: { type: 'select', options: buses },
    },
    member,
    { key: 'import', label: 'Taken', ...energy, value: kwh('totalImportKwh') },
    { key: 'export', label: 'Fed in', ...energy, value: kwh('totalExportKwh') },
    { key: 'status', label: 'Readings', value: (row) => row.status.text, cell: status },
  ];
}

export function termColumns(format: Format): Column<CustomerRow>[] {
  const day = (key: 'memberFrom' | 'memberUntil', label: string, help: string): Column<CustomerRow> => ({
    ...{ key, label, help, edit: { type: 'date' } },
    value: (row) => row[key],
    text: ({ [key]: value }) => (value ? format.date(value) : '–'),
  });
  const price = (
    key: 'maxBuyCt' | 'minSellCt' | 'buyCt' | 'sellCt',
    label: string,
    help: string,
  ): Column<CustomerRow> => ({
    ...{ key, label, help, unit: format.tariffUnit, digits: 2, edit: { type: 'number' } },
    value: (row) => row[key],
    text: (row) => format.number(row[key], 2),
  });
  return [
    { key: 'id', label: 'Customer', value: (row) => row.id, hidden: true },
    name,
    member,
    day('memberFrom', 'Member from', 'The first day of membership. Blank is from the start.'),
    day('memberUntil', 'Member until', 'The last day of membership. Blank is to the end.'),
    price('maxBuyCt', 'Max buy', 'The most that the customer pays a neighbour, fee included.'),
    price('minSellCt', 'Min sell', 'The least that the customer takes from a neighbour, after the fee.'),
    price('buyCt', 'Supplier price', 'What the customer’s own supplier charges. Blank is the general price.'),
    price('sellCt', 'Feed-in price', 'What the customer’s own supplier pays. Blank is the general price.'),
    {
      key: 'staticShare',
      label: 'Static share',
      help: 'The customer’s weight when a run is compared with sharing by a fixed key.',
      value: (row) => row.staticShare,
      text: (row) => format.number(row.staticShare),
      edit: { type: 'number', min: 0 },
    },
  ];
}

/** Edited cells, by column key, as fields of a customer. */
export function toFields({ meterIds, ...cells }: Record<string, CellValue>): Fields {
  const ids =
    typeof meterIds === 'string' &&
    meterIds
      .split(';')
      .map((id) => id.trim())
      .filter(Boolean);
  return { ...cells, ...(ids && { meterIds: ids }) };
}
