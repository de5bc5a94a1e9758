import { InputError } from '../../../../core/findings.ts';

export interface Statement {
  /** Without comments. Line breaks within brackets are kept, one for each line of the file. */
  text: string;
  row: number;
}

/** Stands for a line break that `...` has cancelled, so that rows can still be counted. */
export const CONTINUED = '\f';

function withoutComment(line: string): { code: string; continues: boolean } {
  let quote = '';
  for (let at = 0; at < line.length; at++) {
    const character = line[at];
    if (quote) quote = character === quote ? '' : quote;
    else if (character === '%' || character === '#') return { code: line.slice(0, at), continues: false };
    else if (line.startsWith('...', at)) return { code: line.slice(0, at), continues: true };
    else if (character === "'" || character === '"') quote = character;
  }
  return { code: line, continues: false };
}

/** Cuts MATLAB text at the semicolons and line ends that stand outside brackets and strings. */
export function splitStatements(text: string, file: string): Statement[] {
  const statements: Statement[] = [];
  let open: Statement = { text: '', row: 1 };
  let depth = 0;
  let commentBlocks = 0;
  text.split(/\r\n?|\n/).forEach((line, index) => {
    const finish = (row: number): void => {
      if (open.text.trim()) statements.push({ ...open, text: open.text.trim() });
      open = { text: '', row };
    };
    if (line.trim() === '%{') commentBlocks++;
    const { code, continues } = withoutComment(commentBlocks > 0 ? '' : line);
    if (line.trim() === '%}') commentBlocks = Math.max(0, commentBlocks - 1);
    let copied = 0;
    for (const { 0: mark, index: at } of code.matchAll(/'[^']*'?|"[^"]*"?|[[\](){};]/g)) {
      if ('[({'.includes(mark)) depth++;
      else if ('])}'.includes(mark)) depth--;
      else if (mark === ';' && depth <= 0) {
        open.text += code.slice(copied, at);
        copied = at + 1;
        finish(index + 1);
      }
    }
    open.text += code.slice(copied) + (continues ? CONTINUED : '\n');
    if (depth <= 0 && !continues) finish(index + 2);
  });
  if (depth !== 0 || open.text.trim()) {
    throw new InputError('The brackets do not match: the file is damaged or incomplete.', {
      file,
      row: open.row,
    });
  }
  return statements;
}
