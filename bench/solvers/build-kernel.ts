// Compiles the search kernel to WebAssembly and writes it into the source tree.
// With --check it only confirms that the committed module is what its source gives.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import { packageRoot } from '../../src/main/paths.ts';

const folder = join(packageRoot, 'src/core/matching/search');
const target = join(folder, 'kernel-binary.ts');
const flags = '-O3 --runtime stub --enable simd --noAssert --use abort= --outFile kernel.wasm'.split(' ');

let binary = '';
const { error, stderr } = await asc.main(['assembly/index.ts', '--baseDir', folder, ...flags], {
  writeFile(_name, contents) {
    binary = Buffer.from(contents).toString('base64');
  },
});
if (error) throw new Error(stderr.toString());

const source = `// Generated from assembly/ by bench/solvers/build-kernel.ts.
export const KERNEL_BASE64: string =
  '${binary}';
`;
if (!process.argv.includes('--check')) writeFileSync(target, source);
else if (readFileSync(target, 'utf8') !== source) {
  console.error('The search kernel differs from its source. Run: node bench/solvers/build-kernel.ts');
  process.exitCode = 1;
}
