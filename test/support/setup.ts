import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';

fc.configureGlobal({ seed: 20250223 });
// Keeps logs and preferences out of the real home folder.
process.env.FAIRFEEDER_HOME = join(tmpdir(), 'fairfeeder-test-home');
process.env.FAIRFEEDER_KEYCHAIN = 'off';
