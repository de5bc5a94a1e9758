import type { LucideIcon } from '@lucide/svelte';
import Blend from '@lucide/svelte/icons/blend';
import CircleDot from '@lucide/svelte/icons/circle-dot';
import HousePlus from '@lucide/svelte/icons/house-plus';
import MousePointer from '@lucide/svelte/icons/mouse-pointer-2';
import PlugZap from '@lucide/svelte/icons/plug-zap';
import Scissors from '@lucide/svelte/icons/scissors';
import Spline from '@lucide/svelte/icons/spline';
import ToggleLeft from '@lucide/svelte/icons/toggle-left';
import type { DrawnKind } from '../../../core/grid/editing/edit.ts';

export type ToolName = 'select' | 'bus' | DrawnKind | 'split' | 'customer' | 'connection';

interface Tool {
  name: ToolName;
  label: string;
  key: string;
  icon: LucideIcon;
  hint: string;
}

export const TOOLS: Tool[] = [
  {
    name: 'select',
    label: 'Select',
    key: 'v',
    icon: MousePointer,
    hint: 'Click to select, and drag a bus to move it.',
  },
  {
    name: 'bus',
    label: 'Bus',
    key: 'b',
    icon: CircleDot,
    hint: 'Click to add a bus: a point where lines meet or a customer is connected.',
  },
  { name: 'line', label: 'Line', key: 'l', icon: Spline, hint: 'Click where the line starts.' },
  {
    name: 'transformer',
    label: 'Transformer',
    key: 't',
    icon: Blend,
    hint: 'Click where the transformer starts.',
  },
  { name: 'switch', label: 'Switch', key: 's', icon: ToggleLeft, hint: 'Click where the switch starts.' },
  { name: 'split', label: 'Split', key: 'x', icon: Scissors, hint: 'Click a line to put a bus on it.' },
  { name: 'customer', label: 'Customer', key: 'c', icon: HousePlus, hint: 'Click a bus to attach' },
  {
    name: 'connection',
    label: 'Connection',
    key: 'g',
    icon: PlugZap,
    hint: 'Click the bus at which the neighbourhood meets the wider grid.',
  },
];

export function isLinking(tool: ToolName): tool is DrawnKind {
  return tool === 'line' || tool === 'transformer' || tool === 'switch';
}
