import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';

const POINTS_PER_MM = 72 / 25.4;

/** A PDF as another program reads it. `rows` are lines of text from the top, with plain spaces and minus signs. */
export async function readPdf(bytes: Uint8Array) {
  const loading = getDocument({ data: new Uint8Array(bytes), verbosity: 0 });
  const pdf = await loading.promise;
  const pieces = [];
  let size;
  for (let page = 1; page <= pdf.numPages; page++) {
    const loaded = await pdf.getPage(page);
    const [, , width, height] = loaded.view.map((points) => points / POINTS_PER_MM);
    size = { width, height };
    for (const { str, transform, width } of (await loaded.getTextContent()).items) {
      if (!str.trim()) continue;
      const [left, baseline] = [transform[4] / POINTS_PER_MM, height - transform[5] / POINTS_PER_MM];
      pieces.push({ page, text: str, left, right: left + width / POINTS_PER_MM, baseline });
    }
  }
  const { info } = await pdf.getMetadata();
  await loading.destroy();
  const plain = (some) =>
    some
      .map(({ text }) => text)
      .join(' ')
      .replace(/\s+/g, ' ')
      .replaceAll('−', '-');
  const rows = [
    ...Map.groupBy(pieces, ({ page, baseline }) => `${page} ${baseline.toFixed(1)}`).values(),
  ].map(plain);
  return { pages: pdf.numPages, size, info, pieces, rows, text: plain(pieces) };
}
