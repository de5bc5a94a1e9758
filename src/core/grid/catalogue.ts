// Figures from the standard types and LV networks of pandapower (BSD 3-clause, University of Kassel and
// Fraunhofer IEE). NAYY 4x240 SE and the 0.16 MVA 20/0.4 kV transformer are from SimBench (ODbL 1.0).

import type { Line } from './model.ts';

export interface CableType {
  name: string;
  level: 'low' | 'medium';
  xOhmPerKm: number;
  maxCurrentA: number;
}

export interface TransformerType {
  name: string;
  ratingKva: number;
  highKv: number;
  lowKv: number;
  xPercent: number;
  shiftDegrees: number;
}

type CableRow = [name: string, xOhmPerKm: number, maxCurrentA: number];

const LOW_VOLTAGE: CableRow[] = [
  ['NAYY 4x35', 0.085, 123],
  ['NAYY 4x50 SE', 0.083, 142],
  ['NAYY 4x70', 0.0823, 179],
  ['NAYY 4x95', 0.082, 215],
  ['NAYY 4x120 SE', 0.08, 242],
  ['NAYY 4x150 SE', 0.08, 270],
  ['NAYY 4x185', 0.0804, 313],
  ['NAYY 4x240 SE', 0.08, 357],
  ['NYY 4x35', 0.0851, 156],
  ['NFA2X 4x70', 0.069, 270],
  ['15-AL1/3-ST1A 0.4', 0.35, 105],
  ['24-AL1/4-ST1A 0.4', 0.335, 140],
  ['48-AL1/8-ST1A 0.4', 0.3, 210],
  ['94-AL1/15-ST1A 0.4', 0.29, 350],
];

const MEDIUM_VOLTAGE: CableRow[] = [
  ['NA2XS2Y 1x95 RM/25 12/20 kV', 0.132, 252],
  ['NA2XS2Y 1x185 RM/25 12/20 kV', 0.117, 362],
  ['NA2XS2Y 1x240 RM/25 12/20 kV', 0.112, 421],
  ['NA2XS2Y 1x95 RM/25 6/10 kV', 0.123, 249],
  ['NA2XS2Y 1x185 RM/25 6/10 kV', 0.11, 358],
  ['NA2XS2Y 1x240 RM/25 6/10 kV', 0.105, 416],
  ['NA2XS2Y 1x150 RM/25 12/20 kV', 0.116, 319],
  ['NA2XS2Y 1x120 RM/25 12/20 kV', 0.119, 283],
  ['NA2XS2Y 1x70 RM/25 12/20 kV', 0.132, 220],
  ['NA2XS2Y 1x150 RM/25 6/10 kV', 0.11, 315],
  ['NA2XS2Y 1x120 RM/25 6/10 kV', 0.113, 280],
  ['NA2XS2Y 1x70 RM/25 6/10 kV', 0.123, 217],
  ['34-AL1/6-ST1A 10.0', 0.36, 170],
  ['48-AL1/8-ST1A 10.0', 0.35, 210],
  ['70-AL1/11-ST1A 10.0', 0.339, 290],
  ['94-AL1/15-ST1A 10.0', 0.33, 350],
  ['122-AL1/20-ST1A 10.0', 0.323, 410],
  ['149-AL1/24-ST1A 10.0', 0.315, 470],
  ['34-AL1/6-ST1A 20.0', 0.382, 170],
  ['48-AL1/8-ST1A 20.0', 0.372, 210],
  ['70-AL1/11-ST1A 20.0', 0.36, 290],
  ['94-AL1/15-ST1A 20.0', 0.35, 350],
  ['122-AL1/20-ST1A 20.0', 0.344, 410],
  ['149-AL1/24-ST1A 20.0', 0.337, 470],
  ['184-AL1/30-ST1A 20.0', 0.33, 535],
  ['243-AL1/39-ST1A 20.0', 0.32, 645],
];

const atLevel = (level: CableType['level'], rows: CableRow[]): CableType[] =>
  rows.map(([name, xOhmPerKm, maxCurrentA]) => ({ name, level, xOhmPerKm, maxCurrentA }));

export const CABLES: CableType[] = [...atLevel('low', LOW_VOLTAGE), ...atLevel('medium', MEDIUM_VOLTAGE)];

/** The usual street cable. */
export const DEFAULT_CABLE: CableType = CABLES[CABLES.findIndex(({ name }) => name === 'NAYY 4x150 SE')];

/** The reactive part of a short-circuit voltage, with its sign. */
export function reactivePercent(vkPercent: number, vkrPercent: number): number {
  return Math.sign(vkPercent) * Math.sqrt(vkPercent ** 2 - vkrPercent ** 2);
}

export const TRANSFORMERS: TransformerType[] = [
  [160, 20, 4, 1.46875],
  [250, 20, 6, 1.44],
  [400, 20, 6, 1.425],
  [630, 20, 6, 1.206],
  [100, 10, 4, 1.2],
  [160, 10, 4, 1.2],
  [250, 10, 4, 1.2],
  [400, 10, 4, 1.325],
  [630, 10, 4, 1.0794],
].map(([ratingKva, highKv, vkPercent, vkrPercent]) => ({
  name: `${ratingKva / 1000} MVA ${highKv}/0.4 kV`,
  ratingKva,
  highKv,
  lowKv: 0.4,
  xPercent: reactivePercent(vkPercent, vkrPercent),
  shiftDegrees: 150,
}));

/** Drops what does not tell our cables apart: spacing, case, the unit, the shape of the cores, the 1 kV class. */
function cableKey(name: string): string {
  return name
    .toLowerCase()
    .replace(/\s+/g, '')
    .replace(/[×*]/g, 'x')
    .replaceAll(',', '.')
    .replace(/^(?:e-ayy|nayy)(?:-[jo])?/, 'nayy')
    .replace(/0\.6\/1kv|mm[2²]?/g, '')
    .replace(/(?<=\d)[sr][em]$/, '');
}

const CABLES_BY_KEY = new Map(CABLES.map((cable) => [cableKey(cable.name), cable]));

/** Finds "NAYY 4x150 SE" under "nayy-j 4×150 mm²" too. */
export function findCable(name: string): CableType | undefined {
  return CABLES_BY_KEY.get(cableKey(name));
}

/** What a line takes from its type. */
export function cableFields(type: CableType): Pick<Line, 'cable' | 'xOhmPerKm' | 'maxCurrentA'> {
  return { cable: type.name, xOhmPerKm: type.xOhmPerKm, maxCurrentA: type.maxCurrentA };
}
