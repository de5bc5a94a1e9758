import { PRESETS, type Settings } from '../../../core/settlement/settings.ts';

export interface SettingsProps {
  settings: Settings;
  update(changes: Partial<Settings>): void;
}

interface Choice<Value> {
  label: string;
  options: { value: Value; label: string; help: string }[];
}

/** The settings that are a choice, in a planner's words. */
export const CHOICES = {
  preset: {
    label: 'Rules',
    options: [
      {
        value: 'community',
        label: 'For a real community',
        help: 'All energy that can be shared is shared, and nobody loses by joining.',
      },
      {
        value: 'paper',
        label: 'As published',
        help: 'Bucher et al. (2025) to the letter, for comparison. Fees have no cap, so a member can lose.',
      },
    ],
  },
  gaps: {
    label: 'Missing readings',
    options: [
      {
        value: 'leaveOut',
        label: 'Leave the customer out',
        help: 'A customer takes no part in an interval for which a reading is missing.',
      },
      {
        value: 'fill',
        label: 'Fill in estimates',
        help: 'Gaps are estimated from the meter’s own readings, and the statement says so.',
      },
    ],
  },
  trades: {
    label: 'Trades',
    options: [
      {
        value: 'whole',
        label: 'Whole',
        help: 'Two neighbours trade all they can or nothing, and a solver searches for the best pairs.',
      },
      {
        value: 'divisible',
        label: 'Divisible',
        help: 'Neighbours may trade any amount. The best answer is then exact, and no bill depends on chance.',
      },
    ],
  },
  solver: {
    label: 'Solver',
    options: [
      { value: 'search', label: 'Search (recommended)', help: 'Fast, and exact for small intervals.' },
      {
        value: 'exact',
        label: 'Exact',
        help: 'Also proves how close to the best its pairs are. Much slower.',
      },
      { value: 'annealing', label: 'Simulated annealing', help: 'A general method, here for comparison.' },
      { value: 'tabu', label: 'Tabu search', help: 'A general method, here for comparison.' },
      {
        value: 'dwave-qpu',
        label: 'D-Wave quantum annealer',
        help: 'Sends each interval to D-Wave, on your account. You see the cost first.',
      },
      {
        value: 'dwave-hybrid',
        label: 'D-Wave hybrid',
        help: 'Sends each interval to D-Wave’s hybrid service, on your account. You see the cost first.',
      },
    ],
  },
  counterflow: {
    label: 'Flow against the load',
    options: [
      { value: 'free', label: 'Is free', help: 'A trade pays nothing on a cable that it relieves.' },
      {
        value: 'absolute',
        label: 'Pays too',
        help: 'A trade pays on every cable that it uses, in either direction.',
      },
      { value: 'reimbursed', label: 'Earns a credit', help: 'A trade is paid for relieving a cable.' },
    ],
  },
  lineWeights: {
    label: 'Weight of a cable',
    options: [
      {
        value: 'length',
        label: 'By its length',
        help: 'A long cable costs more, so drawing one as two changes no bill.',
      },
      { value: 'equal', label: 'All the same', help: 'Every cable counts once, however long it is.' },
    ],
  },
  connection: {
    label: 'When supply and demand differ',
    options: [
      {
        value: 'prorata',
        label: 'Equal shares for all',
        help: 'The larger side is scaled down evenly, and the rest is left to the grid.',
      },
      {
        value: 'partner',
        label: 'The grid is a partner',
        help: 'The grid connection is matched like a neighbour, so shares depend on where one lives.',
      },
    ],
  },
  overAllocation: {
    label: 'Trades beyond what one has',
    options: [
      {
        value: 'trim',
        label: 'Trim them',
        help: 'Nobody buys more than they use, or sells more than they spare.',
      },
      {
        value: 'settle',
        label: 'Settle with the grid',
        help: 'The excess is bought or sold at the grid’s prices.',
      },
    ],
  },
} satisfies { [Key in keyof Settings]?: Choice<Settings[Key]> };

/** The settings in which the presets differ. Prices, period and solver stay as they are. */
export function rulesOf(preset: Settings['preset']): Partial<Settings> {
  const keys = Object.keys(PRESETS.paper) as (keyof Settings)[];
  const differing = keys.filter((key) => PRESETS.paper[key] !== PRESETS.community[key]);
  return Object.fromEntries(differing.map((key) => [key, PRESETS[preset][key]]));
}

export function followsPreset(settings: Settings): boolean {
  return Object.entries(rulesOf(settings.preset)).every(
    ([key, value]) => settings[key as keyof Settings] === value,
  );
}
