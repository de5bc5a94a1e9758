import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../../test/support/files.ts';
import { readPdf } from '../../../test/support/pdf.ts';
import { projectOf, testPool } from '../../../test/support/project.ts';
import { close, hamlet, setBilling, settle } from '../../../test/support/statements.ts';
import { Quality } from '../../core/readings/series.ts';
import { verifyRun } from '../closing/verify.ts';
import { unwatchedJob } from '../jobs/job.ts';
import { scenariosPart } from '../planning/scenario-parts.ts';
import { importMappingsPart } from '../readings/import.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { importCommunity } from '../store/community.ts';
import { unpackDocuments } from '../store/document-archive.ts';
import { customersPart, gridPart, metersPart, namePart } from '../store/parts.ts';
import { Project } from '../store/project.ts';
import { eraseCustomer } from './erase.ts';
import { isErased, peopleIn } from './people.ts';
import { textScrubber } from './scrubber.ts';

const erase = (project, id) => eraseCustomer(project, id, testPool(), unwatchedJob);

function editCustomers(project, change) {
  project.edit('Edit', (draft) => draft.set(customersPart, change(draft.get(customersPart))));
}

/** The file's bytes, every deflate stream that starts anywhere in them, and every blob unpacked. */
async function allText(project) {
  const bytes = readFileSync(project.path);
  const texts = [bytes.toString('latin1')];
  const inflate = (packed) => {
    try {
      texts.push(inflateSync(packed, { finishFlush: 2 }).toString());
    } catch {
      // Not a stream.
    }
  };
  for (let at = 0; (at = bytes.indexOf(Buffer.from([0x78, 0x01]), at + 1)) > 0;) inflate(bytes.subarray(at));
  for (const table of project.db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all())
    project.db.prepare(`SELECT * FROM ${table}`).raw().all().flat().filter(Buffer.isBuffer).forEach(inflate);
  for (const pdf of await issuedPdfs(project)) texts.push(JSON.stringify(await readPdf(pdf)));
  return texts.join('\n');
}

async function issuedPdfs(project) {
  const periods = new ClosedPeriods(project);
  const documents = await Promise.all(periods.list().map(({ id }) => unpackDocuments(periods.documents(id))));
  return documents.flatMap((byPosition) => [...byPosition.values()]);
}

test('nothing of the customer is left in the file, and all amounts and numbers are', async () => {
  const folder = scratch({ 'p.backup-format-1.fairfeeder': '' });
  const project = Project.create(join(folder, 'p.fairfeeder'));
  onTestFinished(() => project.close());
  const community = hamlet({ rho: 300 });
  community.customers[1].meterIds = ['AT0030001234'];
  Object.assign(community.meters[1], { id: 'AT0030001234', source: 'zaehler_hinterhof.csv' });
  community.meters[0].source = 'millhouse_bakery and others.zip';
  community.meters[1].quality[3] = Quality.estimated;
  importCommunity(project, community);
  setBilling(project, { customers: [{ id: 'K-102', number: 'DEB-7788', language: 'de', vatPercent: {} }] });
  const run = await settle(project);
  project.runs.rename(run.id, 'After the call from MILLHOUSE');
  await close(run, true);
  project.edit('Plan', (draft) => {
    const changes = [{ type: 'addPv', customerId: 'K-102', kwp: 5 }];
    draft.set(scenariosPart, [
      {
        id: 's',
        name: 'PV for Millhouse Bakery',
        base: project.inputs.snapshot,
        changes,
        recalibrate: false,
      },
    ]);
    draft.set(importMappingsPart, { layout: { columns: { 'AT0030001234 kWh': 'import', Time: 'start' } } });
  });
  editCustomers(project, (all) =>
    all.with(1, { ...all[1], name: 'Quayside Ovens', address: 'Wharf Road 9' }),
  );
  project.undo();

  const traces = [
    'millhouse',
    'bakery',
    'K-102',
    'AT0030001234',
    'hinterhof',
    'DEB-7788',
    'quayside',
    'wharf',
  ];
  const found = async () => {
    const text = (await allText(project)).toLowerCase();
    return traces.filter((trace) => text.includes(trace.toLowerCase()));
  };
  const [pdfs, verified] = [await issuedPdfs(project), await verifyRun(project, run.id, unwatchedJob)];
  expect(await found()).toEqual(traces);

  expect(await erase(project, 'K-102')).toEqual({
    erasedName: 'Erased customer 1',
    documentNumbers: ['00002'],
    backups: [join(folder, 'p.backup-format-1.fairfeeder')],
    alsoNamedIn: [],
  });
  expect(await found()).toEqual([]);
  expect(readdirSync(folder).filter((name) => readFileSync(join(folder, name)).length > 0)).toEqual([
    'p.fairfeeder',
  ]);

  const after = await issuedPdfs(project);
  expect(after.toSpliced(1, 1)).toEqual(pdfs.toSpliced(1, 1));
  const amounts = async (pdf) => (await readPdf(pdf)).rows.filter((row) => row.includes('×'));
  expect(await amounts(after[1])).toEqual(await amounts(pdfs[1]));
  expect((await readPdf(after[1])).text).toMatch(/Erased customer 1 Belegnummer 00002/);
  const again = await verifyRun(project, run.id, unwatchedJob);
  expect(again.findings).toEqual([]);
  expect(again.statements.map(({ grossCents }) => grossCents)).toEqual(
    verified.statements.map(({ grossCents }) => grossCents),
  );

  expect(project.get(scenariosPart)[0].changes[0].customerId).toBe('erased-1');
  expect(project.get(customersPart)[2]).toEqual(community.customers[2]);
  project.redo();
  expect((await settle(project)).result.gridFeesCt).toBe(run.result.gridFeesCt);
});

test('one who has left the table can be erased, also under an earlier id; the next tenant keeps the meter', async () => {
  const project = projectOf(hamlet());
  editCustomers(project, (all) => all.with(1, { ...all[1], id: 'renumbered' }));
  editCustomers(project, (all) => all.with(1, { ...all[1], id: 'next', name: 'Millhouse Cafe' }));
  await erase(project, 'renumbered');
  expect(peopleIn(project).filter(isErased)).toHaveLength(1);
  expect(JSON.stringify(peopleIn(project))).not.toContain('Bakery');
  expect(project.get(customersPart)[1]).toMatchObject({
    name: 'Millhouse Cafe',
    address: 'Millhouse Lane 1\n12345 Lindenfeld',
    meterIds: ['K-102'],
  });
});

test('a short id and a name that is one of our own words damage nothing else', async () => {
  const community = hamlet();
  Object.assign(community.customers[0], { id: '1', name: 'Line', meterIds: ['1'] });
  community.meters[0].id = '1';
  community.customers[1].address = 'c/o Line';
  community.grid.branches[0].id = '1';
  const project = projectOf(community);
  project.edit('Name', (draft) => draft.set(namePart, 'Line Energy'));
  expect((await erase(project, '1')).alsoNamedIn).toEqual(['the community', 'Millhouse Bakery']);
  expect(project.get(gridPart).branches[0]).toMatchObject({ id: '1', kind: 'line' });
  expect([project.get(namePart), project.get(metersPart)[0].id]).toEqual(['Line Energy', 'erased-1-meter-1']);
  expect((await settle(project)).result.sharedKwh).toBe(105);
  expect((await erase(project, 'K-103')).erasedName).toBe('Erased customer 2');
});

test('text is scrubbed by whole words, sparing a longer name', () => {
  const scrub = textScrubber(['Rose Cottage', 'Flat 1'], ['Rose Cottage Annex']);
  expect(scrub('rose_cottage.csv, Rose Cottage Annex, Flat 12, FLAT 1')).toBe(
    '[erased].csv, Rose Cottage Annex, Flat 12, [erased]',
  );
});
