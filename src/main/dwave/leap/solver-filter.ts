import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../core/findings.ts';
import type { SolverDefinition } from './replies.ts';

const OPERATORS = new Map<string, (value: unknown, operand: unknown) => boolean>([
  ['eq', isDeepStrictEqual],
  ['lt', (value, operand) => Number(value) < Number(operand)],
  ['lte', (value, operand) => Number(value) <= Number(operand)],
  ['gt', (value, operand) => Number(value) > Number(operand)],
  ['gte', (value, operand) => Number(value) >= Number(operand)],
  ['in', (value, operand) => Array.isArray(operand) && operand.includes(value)],
  ['regex', (value, operand) => new RegExp(`^(?:${String(operand)})$`).test(String(value))],
  [
    'contains',
    (value, operand) =>
      Array.isArray(value) ? value.includes(operand) : String(value).includes(String(operand)),
  ],
]);

/** What Ocean's filters can ask about: the solver's properties, and a few derived from them. */
function features({ identity, status, properties }: SolverDefinition): Record<string, unknown> {
  return {
    ...properties,
    identity,
    name: identity.name,
    graph_id: identity.version?.graph_id,
    online: status.toUpperCase() === 'ONLINE',
    qpu: properties.category === 'qpu',
    hybrid: properties.category === 'hybrid',
    num_active_qubits: Array.isArray(properties.qubits) ? properties.qubits.length : undefined,
  };
}

function parseConditions(wanted: string): Record<string, unknown> {
  try {
    if (wanted.startsWith('{')) return JSON.parse(wanted) as Record<string, unknown>;
    const [name, ...version] = wanted.split(';');
    const pieces = version.map((piece) => piece.split('=').map(decodeURIComponent));
    return {
      name: decodeURIComponent(name),
      ...Object.fromEntries(pieces.map(([key, value]) => [`identity__version__${key}`, value])),
    };
  } catch {
    throw new InputError(`The D-Wave solver setting "${wanted}" is neither a name nor a filter in JSON.`);
  }
}

/** Reads Ocean's `solver` setting: a name, `name;graph_id=…`, or JSON such as `{"topology__type": "zephyr"}`. */
export function solverFilter(wanted: string): (solver: SolverDefinition) => boolean {
  const conditions = Object.entries(parseConditions(wanted.trim())).filter(([key]) => key !== 'order_by');
  return (solver) =>
    conditions.every(([key, operand]) => {
      const path = key.split(/__|\./);
      const operator = path.length > 1 ? OPERATORS.get(path[path.length - 1]) : undefined;
      if (operator) path.pop();
      const value = path.reduce<unknown>(
        (parent, step) => (parent as Record<string, unknown> | undefined)?.[step],
        features(solver),
      );
      return value !== undefined && (operator ?? isDeepStrictEqual)(value, operand);
    });
}
