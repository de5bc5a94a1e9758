import type { Qubo } from '../../../core/matching/qubo.ts';

export type Coefficients = Omit<Qubo, 'pairs'>;

const MAGIC = Buffer.from('DIMODBQM\x02\x00', 'latin1');
const HEADER_ALIGNMENT_BYTES = 64;
const RECORD_BYTES = 12;

function header(variables: number, couplings: number): Buffer {
  const json =
    `{"dtype": "float64", "itype": "int32", "ntype": "int32", "shape": [${variables}, ${couplings}], ` +
    '"type": "BinaryQuadraticModel", "variables": false, "vartype": "BINARY"}\n';
  const start = MAGIC.length + 4;
  const bytes = Buffer.alloc(
    Math.ceil((start + json.length) / HEADER_ALIGNMENT_BYTES) * HEADER_ALIGNMENT_BYTES,
    ' ',
  );
  MAGIC.copy(bytes);
  bytes.writeUInt32LE(bytes.length - start, MAGIC.length);
  bytes.write(json, start);
  return bytes;
}

/** dimod's binary quadratic model file, version 2.0. Variables are numbered, and couplings of 0 are left out. */
export function encodeBqmFile({ offset, linear, quadratic }: Coefficients): Uint8Array {
  const count = linear.length;
  let entries = 0;
  for (let index = 0; index < quadratic.length; index++) if (quadratic[index] !== 0) entries++;
  const head = header(count, entries / 2);
  const bytes = new Uint8Array(head.length + 8 + RECORD_BYTES * (count + entries));
  bytes.set(head);
  const body = new DataView(bytes.buffer, head.length);
  const writeRecord = (record: number, index: number, bias: number): void => {
    body.setInt32(8 + record * RECORD_BYTES, index, true);
    body.setFloat64(12 + record * RECORD_BYTES, bias, true);
  };
  body.setFloat64(0, offset, true);
  let written = 0;
  for (let i = 0; i < count; i++) {
    writeRecord(i, written, linear[i]);
    for (let j = 0; j < count; j++) {
      if (quadratic[i * count + j] !== 0) writeRecord(count + written++, j, quadratic[i * count + j]);
    }
  }
  return bytes;
}
