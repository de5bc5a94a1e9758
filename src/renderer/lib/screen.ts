import type { LucideIcon } from '@lucide/svelte';
import type { Component } from 'svelte';

/** What `screens/NAME/screen.ts` exports by default. The folder's name is the screen's id. */
export interface Screen {
  title: string;
  icon: LucideIcon;
  /** Its place in the sidebar. */
  order: number;
  /** A tool works without a project, and is listed apart. */
  tool?: boolean;
  load(): Promise<{ default: Component }>;
}
