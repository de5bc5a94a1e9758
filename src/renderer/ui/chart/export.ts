import interUrl from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import type { LegendItem, LegendRamp } from './legend.ts';

const MARGIN = 16;
const LINE_HEIGHT = 20;
const RAMP_WIDTH = 100;
const PNG_SCALE = 2;
const FONT = "'Inter Variable', Inter, Arial, sans-serif";

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

const escapeXml = (text: string): string => text.replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

function textWidth(text: string): number {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  if (!context) return text.length * 7;
  context.font = `12px ${FONT}`;
  return context.measureText(text).width;
}

async function embeddedFont(): Promise<string> {
  const bytes = new Uint8Array(await (await fetch(interUrl)).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `@font-face{font-family:'Inter Variable';font-weight:100 900;src:url(data:font/woff2;base64,${base64})}`;
}

function legendEntries(items: LegendItem[], ramp?: LegendRamp): { markup: string; width: number }[] {
  const text = (x: number, words: string): string => `<text x="${x}" y="9">${escapeXml(words)}</text>`;
  const entries = items.map(({ label, colour, shape = 'box' }) => {
    const dashes = shape === 'dashed' ? ' stroke-dasharray="4 2"' : '';
    const key =
      shape === 'box'
        ? `<rect x="2" width="10" height="10" rx="3" fill="${colour}"/>`
        : `<path d="M0 5h14" stroke="${colour}" stroke-width="2"${dashes}/>`;
    return { markup: key + text(20, label), width: 20 + textWidth(label) };
  });
  if (!ramp) return entries;
  const x = textWidth(ramp.from) + 6;
  const stops = ramp.colours.map(
    (colour, at) => `<stop offset="${at / (ramp.colours.length - 1)}" stop-color="${colour}"/>`,
  );
  const bar = `<linearGradient id="ramp">${stops.join('')}</linearGradient><rect x="${x}" width="${RAMP_WIDTH}" height="10" rx="3" fill="url(#ramp)"/>`;
  const markup = text(0, ramp.from) + bar + text(x + RAMP_WIDTH + 6, ramp.to);
  return [...entries, { markup, width: x + RAMP_WIDTH + 6 + textWidth(ramp.to) }];
}

/** The chart as a file that stands alone: with its title, legend, background, colours and font. */
export async function toPicture(
  chart: SVGSVGElement,
  title: string,
  legend: LegendItem[] = [],
  ramp?: LegendRamp,
): Promise<Picture> {
  const style = getComputedStyle(chart);
  const width = Math.ceil(Math.max(chart.width.baseVal.value, textWidth(title) * 1.25)) + 2 * MARGIN;
  let [x, y] = [width, MARGIN + 8];
  const placed = legendEntries(legend, ramp).map((entry) => {
    if (x + entry.width > width - MARGIN) [x, y] = [MARGIN, y + LINE_HEIGHT];
    const markup = `<g transform="translate(${x} ${y})">${entry.markup}</g>`;
    x += entry.width + MARGIN;
    return markup;
  });
  const chartTop = y + LINE_HEIGHT;
  const height = Math.ceil(chartTop + chart.height.baseVal.value + MARGIN);
  const copy = chart.cloneNode(true) as SVGSVGElement;
  for (const name of ['font-family', 'font-size', 'aria-hidden']) copy.removeAttribute(name);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" font-size="12" color="${style.color}" fill="currentColor">`,
    `<title>${escapeXml(title)}</title><style>${await embeddedFont()}</style>`,
    `<rect width="100%" height="100%" fill="var(--surface)"/>`,
    `<text x="${MARGIN}" y="${MARGIN + 12}" font-size="14" font-weight="600" fill="var(--text)">${escapeXml(title)}</text>`,
    ...placed,
    `<g transform="translate(${MARGIN} ${chartTop})" font-size="11">${new XMLSerializer().serializeToString(copy)}</g></svg>`,
  ]
    .join('\n')
    .replace(/var\((--[\w-]+)\)/g, (_, token: string) => style.getPropertyValue(token).trim());
  return { svg, width, height };
}

export async function toPng({ svg, width, height }: Picture): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: 'image/png' });
}
