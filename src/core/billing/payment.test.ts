import { expect, test } from 'vitest';
import { billingSchema } from './details.ts';
import { epcPayload, isValidIban } from './payment.ts';

const transfer = {
  holder: 'Süd\nEnergie',
  iban: 'de89 3704 0044 0532 0130 00',
  bic: '',
  cents: 1230,
  reference: 'LF-00007',
};

test('an IBAN with a wrong or a swapped digit is refused', () => {
  expect(['GB82 WEST 1234 5698 7654 32', transfer.iban].map(isValidIban)).toEqual([true, true]);
  expect(['DE89370400440532013001', 'DE89370400440523013000', 'DE89'].some(isValidIban)).toBe(false);
  const accepts = (account) => billingSchema.shape.account.safeParse(account).success;
  expect(['DE89370400440532013001', '12-34-56 87654321', ''].map(accepts)).toEqual([false, true, true]);
});

test('a line break in a name cannot shift the fields of the payment code', () => {
  expect(epcPayload(transfer)).toBe(
    'BCD\n002\n1\nSCT\n\nSüd Energie\nDE89370400440532013000\nEUR12.30\n\n\nLF-00007',
  );
});

test('there is no code for what is no SEPA transfer', () => {
  const unfit = [
    { cents: 0 },
    { cents: -5 },
    { iban: '12345678' },
    { holder: ' ' },
    { holder: 'Ж'.repeat(70), reference: 'Ж'.repeat(140) },
  ];
  for (const change of unfit) expect(epcPayload({ ...transfer, ...change })).toBeNull();
});
