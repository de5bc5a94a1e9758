import { InputError } from '../../core/findings.ts';
import { billingPart } from '../store/billing-parts.ts';
import { ClosedPeriods } from '../store/closed-periods.ts';
import { customersPart, gridPart, namePart } from '../store/parts.ts';
import type { Project } from '../store/project.ts';
import { ERASED_ID, identitiesOf, peopleIn, type Person, storedVersions } from './people.ts';
import { BLANK, type Renames, textScrubber, wordsOf } from './scrubber.ts';

export interface ErasurePlan {
  erasedName: string;
  renames: Renames;
  scrubText(text: string): string;
  /** Whose own details hold one of the names too, and so stay. */
  alsoNamedIn: string[];
}

/** Parts of a name that point to nobody. */
const COMMON_WORDS = new Set(
  'the and family house home customer erased ltd und der die das von van familie haus herr frau gmbh'.split(
    ' ',
  ),
);
/** A shorter id, such as `7`, could be any number in a text. */
const SHORTEST_TELLING_ID = 3;

function detailsOf({ names, addresses }: Person): string[] {
  return [...names, ...addresses.flatMap((address) => address.split(/[\n,]/))];
}

function communityDetails(project: Project): string[] {
  const billings = storedVersions(project, billingPart);
  return [
    ...storedVersions(project, namePart),
    ...billings.flatMap(({ address, contact, footer, accountHolder }) => [
      address,
      contact,
      footer,
      accountHolder,
    ]),
  ].flatMap((text) => text.split('\n'));
}

/** A meter stays with a flat. Where somebody else has it now, or was billed for it, its number is theirs too. */
function metersOfOthers(project: Project, ids: string[]): Set<string> {
  const periods = new ClosedPeriods(project);
  const billed = periods.list().flatMap(({ id }) => periods.statements(id).statements);
  return new Set([
    ...project.get(customersPart).flatMap(({ id, meterIds }) => (ids.includes(id) ? [] : meterIds)),
    ...billed.flatMap(({ customerId, recipient }) => (ids.includes(customerId) ? [] : recipient.meterIds)),
  ]);
}

function telling(texts: string[]): string[] {
  return texts.filter((text) => text.length >= SHORTEST_TELLING_ID && !/^\d{1,4}$/.test(text.trim()));
}

export function planErasure(project: Project, customerId: string): ErasurePlan {
  const people = peopleIn(project);
  const person = people.find(({ id }) => id === customerId);
  if (!person) throw new InputError(`This project knows no customer "${customerId}".`);
  const own = identitiesOf(person, people);
  const others = people.filter((other) => !own.includes(other));
  const number = 1 + Math.max(0, ...people.map(({ id }) => Number(ERASED_ID.exec(id)?.[1] ?? 0)));
  const numbered = (ids: Iterable<string>, kind: string): Map<string, string> =>
    new Map([...new Set(ids)].map((id, index) => [id, `erased-${number}-${kind}-${index + 1}`]));

  const ids = own.map(({ id }) => id);
  const kept = metersOfOthers(project, ids);
  const meterIds = own.flatMap((identity) => identity.meterIds).filter((id) => !kept.has(id));
  const names = own.flatMap((identity) => identity.names);
  const community = communityDetails(project);
  const spared = [
    ...community,
    ...others.flatMap((other) => [...detailsOf(other), other.id, ...other.meterIds]),
    ...kept,
  ];
  const sparedWords = new Set(spared.flatMap(wordsOf));
  // A bus or a file is often named by the surname alone.
  const surnames = names.flatMap(wordsOf).filter((word) => !sparedWords.has(word) && !COMMON_WORDS.has(word));
  const phrases = [
    ...own.flatMap(detailsOf),
    ...surnames,
    ...ids,
    ...meterIds,
    ...own.flatMap(({ numbers }) => numbers),
  ];
  const scrubPhrases = textScrubber(telling(phrases), spared);
  const scrubText = (text: string): string =>
    [...names, ...ids, ...meterIds].reduce(
      (rest, quoted) => rest.replaceAll(`"${quoted}"`, `"${BLANK}"`),
      scrubPhrases(text),
    );

  const gridIds = storedVersions(project, gridPart).flatMap(({ buses, branches }) =>
    [...buses, ...branches].map(({ id }) => id),
  );
  const scrubNames = textScrubber(telling(names));
  const holdsName = (texts: string[]): boolean => texts.some((text) => scrubNames(text) !== text);
  return {
    erasedName: `Erased customer ${number}`,
    renames: {
      customers: new Map([...numbered(ids.slice(1), 'before'), [customerId, `erased-${number}`]]),
      meters: numbered(meterIds, 'meter'),
      grid: numbered(
        [...new Set(gridIds)].filter((id) => scrubPhrases(id) !== id),
        'place',
      ),
    },
    scrubText,
    alsoNamedIn: [
      ...(holdsName(community) ? ['the community'] : []),
      ...others.filter((other) => holdsName(detailsOf(other))).map(({ id, names: [name] }) => name ?? id),
    ],
  };
}
