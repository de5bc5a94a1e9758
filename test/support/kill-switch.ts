// Preloaded into a program under test. It counts the program's writes, and kills it just before write number
// KILL_AT_WRITE. If the program lives to the end, it prints the count.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import Sqlite from 'better-sqlite3';

let writes = 0;

function countCalls(owner, name) {
  const original = owner[name];
  owner[name] = function (...args) {
    if (++writes === Number(process.env.KILL_AT_WRITE)) process.kill(process.pid, 'SIGKILL');
    return original.apply(this, args);
  };
}

// A transaction's BEGIN and COMMIT are statements too.
countCalls(Object.getPrototypeOf(new Sqlite(':memory:').prepare('SELECT 1')), 'run');
countCalls(Sqlite.prototype, 'exec');
countCalls(fs, 'renameSync');
countCalls(fs.promises, 'rename');
countCalls(fs.promises, 'writeFile');
syncBuiltinESMExports();
process.on('exit', () => console.error(`${writes} writes`));
