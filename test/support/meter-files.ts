import { join } from 'node:path';
import { Quality } from '../../src/core/readings/series.ts';
import { readMeterFiles } from '../../src/main/formats/meters/index.ts';
import { scratch } from './files.ts';

/** Reads one text, or several files by name, in Vienna's time unless `options` says otherwise. */
export function readMeters(content, options = {}) {
  const files =
    typeof content === 'string' || content instanceof Uint8Array ? { 'file.csv': content } : content;
  const folder = scratch(files);
  return readMeterFiles(
    Object.keys(files).map((name) => join(folder, name)),
    { timeZone: 'Europe/Vienna', ...options },
  );
}

/** A meter in one line: `A net 2024-06-20T22:00 15: 1/0 - ~2/0.5` has a gap and then an estimate. */
export function brief({ id, kind, startMs, intervalMinutes, importKwh, exportKwh, quality }) {
  const round = (kwh) => Number(kwh.toFixed(6));
  const readings = [...quality].map((mark, at) =>
    mark === Quality.missing ? '-' : `${mark ? '~' : ''}${round(importKwh[at])}/${round(exportKwh[at])}`,
  );
  return `${id} ${kind} ${new Date(startMs).toISOString().slice(0, 16)} ${intervalMinutes}: ${readings.join(' ')}`;
}

export const briefs = async (content, options = {}) => (await readMeters(content, options)).meters.map(brief);

export const messages = ({ findings }) =>
  findings.map(({ severity, message }) => `${severity}: ${message}`).join('\n');
