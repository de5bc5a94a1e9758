import { roundUpNicely, sumOf } from '../../../core/numbers.ts';
import { type Box, COLOURS, type Sheet } from './sheet.ts';

export interface Bar {
  label: string;
  /** For what is shown only to compare with. */
  pale?: boolean;
  /** Stacked outwards from zero: positive values up, negative ones down. */
  parts: { value: number; colour: string }[];
}

export interface BarChart {
  bars: Bar[];
  formatTick(value: number, decimals: number): string;
  /** What the bars show, with its unit. */
  caption: string;
}

const LABEL = { size: 6.5, colour: COLOURS.muted };
const LABEL_HEIGHT = 10;
const WIDEST_BAR = 60;
const LEAST_TICK_SPACING = 20;

/** Mixed with white, since not every printer can do transparency. */
function paler(colour: string): [number, number, number] {
  const channel = (at: number): number => Math.round((parseInt(colour.slice(at, at + 2), 16) + 255) / 2);
  return [channel(1), channel(3), channel(5)];
}

export function drawBarChart(sheet: Sheet, box: Box, chart: BarChart): void {
  const { bars, formatTick, caption } = chart;
  const reach = (sign: number): number =>
    Math.max(0, ...bars.map(({ parts }) => sumOf(parts, ({ value }) => Math.max(0, sign * value))));
  const [up, down] = [reach(1), reach(-1)];
  const top = box.y + LABEL_HEIGHT + 3;
  const height = box.y + box.height - top - LABEL_HEIGHT;
  const scale = height / (up + down || 1);
  const zero = up + down > 0 ? top + up * scale : top + height;
  const step = roundUpNicely(LEAST_TICK_SPACING / scale);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  const ticks: { y: number; text: string }[] = [];
  for (let tick = -Math.floor(down / step); tick * step <= up; tick++)
    ticks.push({ y: zero - tick * step * scale, text: formatTick(Math.abs(tick * step), decimals) });

  const left = box.x + Math.max(...ticks.map(({ text }) => sheet.widthOf(text, LABEL))) + 4;
  const width = box.x + box.width - left;
  sheet.text(caption, box.x, box.y, LABEL);
  for (const { y, text } of ticks) {
    sheet.rule(left, y, width, COLOURS.rule, 0.4);
    sheet.text(text, left - 4, y - 4, { ...LABEL, align: 'right' });
  }

  const slot = width / bars.length;
  const barWidth = Math.min(slot * 0.68, WIDEST_BAR);
  const widestLabel = Math.max(...bars.map(({ label }) => sheet.widthOf(label, LABEL)));
  const labelEvery = Math.ceil((widestLabel + 1.5) / slot);
  bars.forEach(({ label, parts, pale }, index) => {
    const middle = left + slot * (index + 0.5);
    let [above, below] = [zero, zero];
    for (const { value, colour } of parts) {
      const size = Math.abs(value) * scale;
      if (size === 0) continue;
      sheet.doc
        .rect(middle - barWidth / 2, value > 0 ? above - size : below, barWidth, size)
        .fill(pale ? paler(colour) : colour);
      if (value > 0) above -= size;
      else below += size;
    }
    if (index % labelEvery === 0) sheet.text(label, middle, top + height + 3, { ...LABEL, align: 'center' });
  });
  sheet.rule(left, zero, width, COLOURS.ink, 0.6);
}
