import { displayName } from '../../customer.ts';
import { InputError } from '../../findings.ts';
import {
  cableFields,
  CABLES,
  DEFAULT_CABLE,
  findCable,
  TRANSFORMERS,
  type TransformerType,
} from '../catalogue.ts';
import { HIGHEST_LOW_VOLTAGE_KV, UNRATED_BASE_KVA } from '../electrical.ts';
import type { Branch, Bus, Transformer } from '../model.ts';
import type { BranchChanges } from './edit.ts';

const USUAL_TRANSFORMER_KVA = 400;

type TransformerFields = Pick<Transformer, 'type' | 'ratingKva' | 'xPercent'>;

/** Without the phase shift: one that differed from its neighbours' would drive a current around every loop. */
const transformerFields = ({ name, ratingKva, xPercent }: TransformerType): TransformerFields => ({
  type: name,
  ratingKva,
  xPercent,
});

function findTransformer(name: string): TransformerType | undefined {
  const key = (text: string): string => text.toLowerCase().replace(/\s+/g, '').replaceAll(',', '.');
  return TRANSFORMERS.find((type) => key(type.name) === key(name));
}

/** A branch with the usual equipment for its voltage. The draft gives it an id and a name. */
export function usualBranch(kind: Branch['kind'], from: Bus, to: Bus): Branch {
  const base = { id: '', name: '', from: from.id, to: to.id, inService: true };
  switch (kind) {
    case 'line': {
      const medium =
        from.voltageKv > HIGHEST_LOW_VOLTAGE_KV && CABLES.find(({ level }) => level === 'medium');
      return { ...base, kind, lengthM: 0, parallel: 1, ...cableFields(medium || DEFAULT_CABLE) };
    }
    case 'transformer': {
      const [type] = TRANSFORMERS.filter(({ ratingKva }) => ratingKva === USUAL_TRANSFORMER_KVA).sort(
        (a, b) => Math.abs(a.highKv - from.voltageKv) - Math.abs(b.highKv - from.voltageKv),
      );
      return {
        ...base,
        kind,
        ratio: 1,
        parallel: 1,
        shiftDegrees: type.shiftDegrees,
        ...transformerFields(type),
      };
    }
    case 'impedance':
      return { ...base, kind, xOhm: 0, ratingKva: null, shiftDegrees: 0 };
    case 'switch':
      return { ...base, kind, closed: true };
  }
}

/** How the name of a type and its figures go together. */
interface Typing {
  key: 'cable' | 'type';
  /** The rating comes first. */
  figures: (keyof BranchChanges)[];
  lookUp(name: string): BranchChanges | undefined;
}

const TYPINGS: Partial<Record<Branch['kind'], Typing>> = {
  line: {
    key: 'cable',
    figures: ['maxCurrentA', 'xOhmPerKm'],
    lookUp(name) {
      const type = findCable(name);
      return type && cableFields(type);
    },
  },
  transformer: {
    key: 'type',
    figures: ['ratingKva', 'xPercent'],
    lookUp(name) {
      const type = findTransformer(name);
      return type && transformerFields(type);
    },
  },
};

/**
 * Choosing a type of the catalogue brings its figures, unless the same change gives others. A figure changed
 * alone takes the type's name away, since the name would no longer be true.
 */
export function changeBranch(branch: Branch, changes: BranchChanges): void {
  const before: BranchChanges = { ...branch };
  const own: BranchChanges = Object.fromEntries(
    Object.entries(changes).filter(([key, value]) => key in branch && value !== undefined),
  );
  const type = TYPINGS[branch.kind];
  Object.assign(branch, own);
  if (
    branch.kind === 'transformer' &&
    !('xPercent' in own) &&
    (before.ratingKva === null || own.ratingKva === null)
  ) {
    // The percentage of an unrated transformer is on a stand-in base. Its ohms must stay as they are.
    branch.xPercent *= (branch.ratingKva ?? UNRATED_BASE_KVA) / (before.ratingKva ?? UNRATED_BASE_KVA);
  }
  if (!type) return;
  const name = own[type.key];
  if (name === undefined) {
    if (type.figures.some((key) => key in own && own[key] !== before[key]))
      Object.assign(branch, { [type.key]: null });
  } else if (name && name !== before[type.key]) {
    const listed = type.lookUp(name);
    if (listed) Object.assign(branch, listed, own, { [type.key]: listed[type.key] });
    else if (!(type.figures[0] in own)) {
      throw new InputError(
        `"${name}" is not in the catalogue. Choose a type that is, or give the rating of "${displayName(branch)}" with it.`,
      );
    }
  }
}

export function checkEnds(branch: Branch): void {
  if (branch.from === branch.to) throw new InputError('A branch must join two different buses.');
}
