const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  ',': /^[+-]?[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?$/,
  '.': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};

/**
 * A number as somebody types or pastes it: `null` if blank, `NaN` if it is no number. Either decimal mark is
 * understood. Only where a text can be read both ways, as `1,500` can, does `decimalMark` decide.
 */
export function parseTypedNumber(typed: string, decimalMark: '.' | ','): number | null {
  const text = typed
    .replace(/\p{Cf}/gu, '')
    .trim()
    .replace('−', '-')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
  if (text === '') return null;
  const [groupMark, otherMark] = decimalMark === '.' ? ([',', '.'] as const) : (['.', ','] as const);
  const without = (mark: string): string => text.replaceAll(mark, '').replace(',', '.');
  const readings = [
    GROUPED[groupMark].test(text) ? without(groupMark) : '',
    text.replace(',', '.'),
    GROUPED[otherMark].test(text) ? without(otherMark) : '',
  ];
  const value = Number(readings.find((reading) => PLAIN.test(reading)));
  return Number.isFinite(value) ? value : NaN;
}
