// Succeeds if `prepare` need not build. In a checkout, every `npx fairfeeder` runs `prepare` first,
// and a rebuild would slow each call and pull the files from under any other that is running.
import { existsSync } from 'node:fs';

process.exit(process.env.npm_command === 'exec' && existsSync('out/main/cli.js') ? 0 : 1);
