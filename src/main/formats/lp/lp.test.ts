import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratch } from '../../../../test/support/files.ts';
import { randomProblem } from '../../../../test/support/matching.ts';
import { openInstance } from '../instances.ts';
import { variableNames } from './names.ts';
import { readSolution } from './solution.ts';
import { lpFile } from './write.ts';

// One line, with a producer of 3 kWh behind it and consumers of 2 and 1 kWh before it.
const named = {
  names: ['Bäckerei Groß', 'Anna', 'Ben'],
  problem: {
    producerCount: 1,
    consumerCount: 2,
    demandKwh: Float64Array.of(-3, 2, 1),
    gram: Float64Array.of(1, 0, 0, 0, 0, 0, 0, 0, 0),
    alpha: 10,
    feeCtPerKwh: Float64Array.of(4, -5),
    allowed: Uint8Array.of(1, 1),
    lines: () => ({ weights: Float64Array.of(1), shiftFactors: [Float64Array.of(1, 0, 0)] }),
  },
};
const [A, B] = ['x_Backerei_Gross_to_Anna', 'x_Backerei_Gross_to_Ben'];
const textOf = (problem, form) => [...lpFile(problem, form)].join('');
const body = (form) => textOf(named, form).replace(/^.*\n/, '').replace(/\s+/g, ' ').trim();

describe('writing', () => {
  it('gives 10·r² + 8a − 5b with r = 3 − 2a − b in the convex form', () => {
    expect(body('lp')).toBe(
      `Minimize cost: + 8 ${A} - 5 ${B} + [ + 20 residual_1^2 ] / 2 Subject To line_1: residual_1 + 2 ${A} + 1 ${B} = 3 Bounds residual_1 free Binaries ${A} ${B} End`,
    );
  });

  it('gives 90 − 72a − 55b + 40ab in the expanded form', () => {
    expect(body('lp-expanded')).toBe(
      `Minimize cost: - 72 ${A} - 55 ${B} + [ + 80 ${A} * ${B} ] / 2 + 90 Subject To Binaries ${A} ${B} End`,
    );
  });

  it('keeps lines short enough for CPLEX', () => {
    const lines = ['lp', 'lp-expanded'].flatMap((form) =>
      textOf(openInstance('case14-00'), form).split('\n'),
    );
    expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(255);
  });

  it('makes distinct, harmless names of any text', () => {
    const problem = { ...randomProblem(1, 3, 4), allowed: new Uint8Array(12).fill(1) };
    const names = variableNames({
      problem,
      names: ['a', 'a to b', '李\nEnd', 'b to c', 'c', 'C:\\ + 1', 'c'],
    });
    expect(new Set(names).size).toBe(12);
    for (const name of names) expect(name).toMatch(/^x_\w+$/);
  });

  it('refuses a problem with no pair, or too many for the expanded form', () => {
    expect(() =>
      lpFile({ ...named, problem: { ...named.problem, allowed: Uint8Array.of(0, 0) } }, 'lp'),
    ).toThrow('nothing to export');
    expect(() => lpFile(openInstance('radial250-00'), 'lp-expanded')).toThrow('15625 possible trades');
  });
});

describe('reading a solution', () => {
  const read = (text) => readSolution(named, join(scratch({ 'a.sol': text }), 'a.sol'));

  it.each([
    ['Gurobi', `# Objective value = 1.8e+01\n${A} 1\n${B} -0\nresidual_1 1\n`],
    [
      'Gurobi JSON',
      `{"SolutionInfo":{"ObjVal":18},"Vars":[{"VarName":"${A}","X":1},{"VarName": "${B}",\n"X": "0"}]}`,
    ],
    [
      'SCIP',
      `solution status: optimal solution found\nobjective value:      18\n${A}      0.9999999 \t(obj:8)\n`,
    ],
    [
      'CPLEX',
      `<CPLEXSolution><header objectiveValue="18"/><variable name="${A}" index="0" value="1"/>\n<variable name="${B}" index="1" value="0"/></CPLEXSolution><CPLEXSolution><variable name="${B}" value="1"/>`,
    ],
    ['HiGHS', `Objective 18\n# Columns 2\n${A} 1\n${B} 1e-12\n# Dual solution values\n${A} 7.5\n`],
    ['a spreadsheet', `\ufeffname;value\r\n"${A}";"1,0"\r\n${B};0\r\n`],
    ['a list with commas', `${A},1,checked\n${B}, 0,\n`],
    ['UTF-16', Buffer.from(`\ufeff${A} = 1\r\n`, 'utf16le')],
  ])('takes %s', (_, text) => {
    expect(read(text)).toEqual({ matching: { pairs: [0], objective: 18 }, findings: [] });
  });

  it('takes a solution with no trades only if its objective says so', () => {
    expect(read('objective value: 90\nresidual_1 3\n').matching.pairs).toEqual([]);
    expect(() => read('objective value: 18\n')).toThrow('no value to any trade');
  });

  it('warns of a row whose name has been overwritten', () => {
    expect(read(`${A},1\nBakery to Ben,1.0\n`).findings).toMatchObject([{ severity: 'warning', row: 2 }]);
  });

  it('warns if the stated objective is not that of the trades', () => {
    expect(read(`objective value: 3\n${A} 1\n`).findings).toMatchObject([
      { severity: 'warning', message: expect.stringContaining('18.0') },
    ]);
  });

  it.each([
    [`${A} 1\nx_Carl_to_Anna 1\n`, /a\.sol, row 2: "x_Carl_to_Anna" is not a trade/],
    [`\n\n${A} 0.5\n`, /row 3: .* must be 0 or 1, but is "0.5"/],
    [`${A}\n1\n`, /given no value/],
    [`${A} 1\n${A} 0\n`, /row 2: .* given twice/],
    ['', /no value to any trade/],
    [textOf(named, 'lp'), /the problem, not its solution/],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
