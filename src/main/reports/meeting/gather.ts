import { daysOf } from '../../../core/billing/periods.ts';
import { sketchGrid } from '../../../core/billing/sketch.ts';
import { sumOf } from '../../../core/numbers.ts';
import {
  type Alternative,
  ALTERNATIVES,
  type Comparison,
  tracingCaveat,
} from '../../../core/planning/methods/method.ts';
import { billsWithoutCommunity } from '../../../core/planning/methods/split.ts';
import { describeChange } from '../../../core/planning/scenario/describe.ts';
import { describeSettings, type SettingText } from '../../../core/planning/setting-texts.ts';
import type { Account } from '../../../core/settlement/results.ts';
import { priceUnitOf } from '../../planning/price-unit.ts';
import { recipePart } from '../../planning/scenario-parts.ts';
import { namesOf, type Run } from '../../runs/run.ts';
import { billingPart } from '../../store/billing-parts.ts';
import { namePart, pricesPart } from '../../store/parts.ts';
import type { MeetingContent, MemberRow } from './content.ts';

function total(accounts: Account[], key: keyof Account): number {
  return sumOf(accounts, (account) => account[key]);
}

function byAlternative<T>(valueOf: (alternative: Alternative) => T): Record<Alternative, T> {
  return Object.fromEntries(ALTERNATIVES.map((key) => [key, valueOf(key)])) as Record<Alternative, T>;
}

/** Numbered by their saving, since the order of the customer table would give them away. */
function withoutNames(members: MemberRow[]): MemberRow[] {
  return members
    .toSorted((a, b) => b.gainsCt.noCommunity - a.gainsCt.noCommunity)
    .map((member, position) => ({ ...member, name: `Member ${position + 1}` }));
}

function assumptionsOf({ project, inputs, settlement }: Run): SettingText[] {
  const { settings } = settlement.market;
  const prices = inputs.get(pricesPart);
  const unused = ['from', 'to', 'rho', ...(settings.rho === null ? [] : ['recoveryTarget'])];
  if (settings.trades === 'divisible') unused.push('alpha', 'solver', 'seed', 'effort', 'overAllocation');
  return describeSettings(settings, priceUnitOf(project))
    .filter(({ key }) => !unused.includes(key))
    .map((text) =>
      (text.key === 'buyCt' || text.key === 'sellCt') && prices?.[text.key]
        ? { ...text, value: 'varies over time' }
        : text,
    );
}

/** Findings and changes name people and their cables, so without names they are only counted. */
function remarksOf(
  { project, inputs, settlement, result }: Run,
  comparison: Comparison,
  names: boolean,
): string[] {
  const priceUnit = priceUnitOf(project);
  const changes = inputs.get(recipePart)?.changes ?? [];
  const caveat = tracingCaveat(comparison.tracing, priceUnit);
  const ownTerms = settlement.customers.filter(
    ({ member, buyCt, sellCt }) => member && (buyCt ?? sellCt) !== null,
  ).length;
  const unmeasured = result.customers.filter(
    (own) => own.estimatedIntervals + own.filledIntervals + own.syntheticIntervals + own.missingIntervals > 0,
  ).length;
  const counted = (what: string, count: number): string[] => (count > 0 ? [`${what}: ${count}.`] : []);
  return [
    ...(caveat ? [caveat] : []),
    ...counted('Members with their own supplier’s prices', ownTerms),
    ...(names
      ? [
          ...changes.map((change) => `Scenario: ${describeChange(change, settlement, priceUnit)}`),
          ...result.findings.map(({ message }) => message),
        ]
      : [
          ...counted('Changes in this scenario', changes.length),
          ...counted('Members with readings that are missing, estimated or synthetic', unmeasured),
        ]),
  ];
}

export async function gatherMeetingContent(
  run: Run,
  comparison: Comparison,
  names: boolean,
): Promise<MeetingContent> {
  const { project, result, settlement, record } = run;
  const { customers, timeline, shareableKwh, sharedKwh, gridFeesCt, cappedKwh, extraKwh } = result;
  const { settings } = settlement.market;
  const { paper, currency } = project.get(billingPart);
  const alternatives = { ...comparison, noCommunity: billsWithoutCommunity(result) };
  const nameOf = namesOf(run);
  const members = customers.map(({ id, totalCt }, member) => ({
    name: nameOf.get(id) ?? id,
    totalCt,
    gainsCt: byAlternative((key) => alternatives[key].customers[member].totalCt - totalCt),
  }));
  const peaks = new Map((await run.breakdown()).data.loads.map((load) => [load.id, load.peakUtilisation]));
  return {
    community: project.get(namePart) || 'Energy community',
    scenario: record.scenarioId === null ? '' : names ? `Scenario: ${record.label}` : 'A scenario',
    paper,
    currency,
    createdAt: record.createdAt,
    programVersion: record.programVersion,
    days: daysOf(timeline, settings.timeZone),
    sketch: sketchGrid(settlement.grid),
    peakUtilisations: settlement.grid.branches.map(({ id }) => peaks.get(id) ?? 0),
    balance: { shareableKwh, sharedKwh, gridFeesCt, cappedKwh, extraKwh },
    demandKwh: total(customers, 'demandKwh'),
    surplusKwh: total(customers, 'surplusKwh'),
    ownUseKwh: customers.every(({ ownUseKnown }) => ownUseKnown) ? total(customers, 'ownUseKwh') : null,
    months: result.months.map(({ month, sharedKwh }, position) => {
      const accounts = customers.map(({ months }) => months[position]);
      return {
        month,
        sharedKwh,
        gridImportKwh: total(accounts, 'gridImportKwh'),
        gridExportKwh: total(accounts, 'gridExportKwh'),
      };
    }),
    rho: result.rho,
    recovery: result.recovery,
    recoveryTarget: settings.rho === null ? settings.recoveryTarget : null,
    baselineFeeCt: settings.baselineFeeCt,
    alternatives: byAlternative((key) => ({
      sharedKwh: alternatives[key].sharedKwh,
      gridFeesCt: alternatives[key].gridFeesCt,
    })),
    members: names ? members : withoutNames(members),
    assumptions: assumptionsOf(run),
    remarks: remarksOf(run, comparison, names),
  };
}
