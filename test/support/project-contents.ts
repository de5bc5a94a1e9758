import { createHash } from 'node:crypto';
import { unwatchedJob } from '../../src/main/jobs/job.ts';
import { openRun } from '../../src/main/runs/run.ts';
import { ClosedPeriods } from '../../src/main/store/closed-periods.ts';
import { unpackDocuments } from '../../src/main/store/document-archive.ts';
import { metersPart } from '../../src/main/store/parts.ts';

const digest = (bytes) => createHash('sha256').update(bytes).digest('hex').slice(0, 16);

/** All that a user keeps in a project, as JSON. Bills are worked out again from the stored inputs and trades. */
export async function contentsOf(project) {
  const { snapshot } = project.inputs;
  const periods = new ClosedPeriods(project);
  const runs = [];
  for (const { id, label, scenarioId, headline } of project.runs.list()) {
    const result = headline && (await openRun(project, id).recompute(unwatchedJob));
    const closed = periods.ofRun(id);
    runs.push({
      ...{ id, label, scenarioId, headline },
      totalsCt: result?.customers.map(({ id, totalCt, gridFeeCt }) => ({ id, totalCt, gridFeeCt })) ?? null,
      numbers: closed ? periods.statements(closed.id).statements.map(({ number }) => number) : null,
      pdfs: closed ? [...(await unpackDocuments(periods.documents(closed.id))).values()].map(digest) : null,
    });
  }
  return {
    parts: Object.fromEntries(Object.keys(snapshot).map((name) => [name, project.get({ name })])),
    readings: project.get(metersPart).map((meter) => {
      const { importKwh, exportKwh, quality } = project.series.read(meter);
      return [importKwh, exportKwh, quality].map(digest);
    }),
    history: [project.undoLabel, project.redoLabel],
    runs,
  };
}
