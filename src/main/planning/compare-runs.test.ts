import { expect, test } from 'vitest';
import { runOf } from '../../../test/support/project.ts';
import { randomCommunity } from '../../../test/support/settle.ts';
import { customersPart } from '../store/parts.ts';
import { placedCustomers } from './compare-runs.ts';

test('a customer who is renamed after a run is compared under the new name', async () => {
  const run = await runOf(randomCommunity(1, { rho: 10 }, { customers: 2 }));
  run.project.edit('Rename', (draft) => {
    const [first, second] = draft.get(customersPart);
    draft.set(customersPart, [{ ...first, name: 'Bakery' }, second]);
  });
  expect(placedCustomers(run).map(({ name }) => name)).toEqual(['Bakery', 'C1']);
});
