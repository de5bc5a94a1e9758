import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { NO_DWAVE_ACCOUNT } from './dwave/no-account.ts';

fc.configureGlobal({ seed: 20250223 });
// Keeps logs and preferences out of the real home folder.
process.env.FAIRFEEDER_HOME = join(tmpdir(), 'fairfeeder-test-home');
Object.assign(process.env, NO_DWAVE_ACCOUNT);
