// For each grid named, prints its flows and writes it back beside itself as pandapower JSON.
import { flowOfFile } from '../../../src/main/formats/grid/flow.ts';
import { readGridFile } from '../../../src/main/formats/grid/index.ts';
import { writeGridFile } from '../../../src/main/formats/grid/write.ts';

const results = [];
for (const path of process.argv.slice(2)) {
  const imported = await readGridFile(path);
  await writeGridFile(`${path}.export.json`, { ...imported, name: '' });
  const netKwh = (imported.meters ?? []).map(({ id, importKwh, exportKwh }) => [
    id,
    importKwh.reduce((sum, kwh, at) => sum + kwh - exportKwh[at], 0),
  ]);
  results.push({
    ...flowOfFile(imported),
    exported: flowOfFile(await readGridFile(`${path}.export.json`)).branches,
    netKwh: Object.fromEntries(netKwh),
  });
}
console.log(JSON.stringify(results));
