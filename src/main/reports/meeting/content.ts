import type { Days } from '../../../core/billing/periods.ts';
import type { GridSketch } from '../../../core/billing/sketch.ts';
import type { Alternative } from '../../../core/planning/methods/method.ts';
import type { SettingText } from '../../../core/planning/setting-texts.ts';
import type { Balance } from '../../../core/settlement/results.ts';

export interface MonthOfEnergy {
  /** Such as `2025-06`. */
  month: string;
  sharedKwh: number;
  gridImportKwh: number;
  gridExportKwh: number;
}

export interface MemberRow {
  name: string;
  totalCt: number;
  /** What the member pays less than under each alternative. */
  gainsCt: Record<Alternative, number>;
}

/** All that the report shows, as plain data. Without names, none is in here. */
export interface MeetingContent {
  community: string;
  /** Empty unless the run is a scenario's. */
  scenario: string;
  paper: 'A4' | 'Letter';
  currency: string;
  createdAt: string;
  programVersion: string;
  days: Days;
  sketch: GridSketch;
  /** By the sketch's branches. */
  peakUtilisations: number[];
  balance: Balance;
  demandKwh: number;
  surplusKwh: number;
  /** `null` unless it is known for every member. */
  ownUseKwh: number | null;
  months: MonthOfEnergy[];
  rho: number;
  recovery: number | null;
  /** `null` if the rate was set by hand. */
  recoveryTarget: number | null;
  baselineFeeCt: number;
  alternatives: Record<Alternative, { sharedKwh: number; gridFeesCt: number }>;
  members: MemberRow[];
  assumptions: SettingText[];
  remarks: string[];
}
