import { parse } from 'node:path';
import { type Finding, InputError, type InputName } from '../../../core/findings.ts';
import { PRESETS, resolveSettings, type Settings } from '../../../core/settlement/settings.ts';
import { readCustomerFile } from '../../formats/customers.ts';
import { loadExample } from '../../formats/examples.ts';
import { readMeterFiles } from '../../formats/meters/index.ts';
import { readSettingsFile } from '../../formats/settings.ts';
import type { Community } from '../../store/community.ts';
import { type GridFlags, readGridWithFlags } from './grid-options.ts';
import { meterOptionsFrom } from './meter-options.ts';

export interface InputFlags extends GridFlags {
  example?: string | true;
  grid?: string;
  meters?: string[];
  customers?: string;
  settings?: string;
  tz?: string;
  from?: string;
  to?: string;
}

/** The settings that the file and the flags name. */
export function overridesFrom(flags: InputFlags): { overrides: Partial<Settings>; findings: Finding[] } {
  const { overrides, findings } =
    flags.settings === undefined ? { overrides: {}, findings: [] } : readSettingsFile(flags.settings);
  const { tz: timeZone, from, to } = flags;
  return {
    overrides: { ...overrides, ...(timeZone && { timeZone }), ...(from && { from }), ...(to && { to }) },
    findings,
  };
}

export async function readCommunity(
  flags: InputFlags,
  overrides: Partial<Settings>,
): Promise<{ community: Community; findings: Finding[] }> {
  if (flags.grid === undefined) {
    const example = await loadExample(flags.example === true ? undefined : flags.example);
    return {
      community: { ...example, settings: resolveSettings(overrides, example.settings) },
      findings: [],
    };
  }
  const imported = await readGridWithFlags(flags.grid, flags, { profiles: !flags.meters });
  const { grid } = imported;
  const readings =
    flags.meters &&
    (await readMeterFiles(flags.meters, meterOptionsFrom({ ...flags, tz: overrides.timeZone })));
  const meters = readings?.meters ?? imported.meters;
  if (!meters)
    throw new InputError('This grid brings no readings. Name the meter files with --meters.', {
      file: flags.grid,
    });
  const placed = flags.customers === undefined ? undefined : await readCustomerFile(flags.customers, grid);
  const customers = placed?.customers ?? imported.customers;
  if (!customers) {
    throw new InputError(
      'These meters belong to no customer. Name a file with the columns meter and bus with --customers.',
      { file: flags.meters?.join(', ') },
    );
  }
  const timeZone = readings?.timeZone ?? imported.timeZone ?? PRESETS.community.timeZone;
  const settings = resolveSettings({ timeZone, ...overrides });
  return {
    community: { name: parse(flags.grid).name, grid, customers, meters, settings },
    findings: [imported, readings, placed].flatMap((read) => read?.findings ?? []),
  };
}

/** Names the file behind each finding of the settlement's own checks, which see no files. */
export function withFiles(findings: Finding[], flags: InputFlags): Finding[] {
  const meters = flags.meters ?? [];
  const files: Partial<Record<InputName, string>> = {
    grid: flags.grid,
    customers: flags.customers ?? flags.grid,
    readings:
      meters.length > 3
        ? `${meters[0]} and ${meters.length - 1} more files`
        : meters.join(', ') || flags.grid,
    settings: flags.settings,
  };
  return findings.map((finding) => ({
    ...finding,
    file: finding.file ?? (finding.input && files[finding.input]),
  }));
}
