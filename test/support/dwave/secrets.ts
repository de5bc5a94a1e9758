import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The files below `folder` that hold `secret`, as it is or thinly disguised. */
export function filesHolding(folder: string, secret: string) {
  const plain = Buffer.from(secret);
  const forms = [
    plain,
    Buffer.from(secret, 'utf16le'),
    plain.toString('hex'),
    plain.toString('base64').slice(0, -4),
  ];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((file) => forms.some((form) => readFileSync(file).includes(form)));
}
