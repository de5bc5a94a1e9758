import CircleAlert from '@lucide/svelte/icons/circle-alert';
import CircleCheck from '@lucide/svelte/icons/circle-check';
import Info from '@lucide/svelte/icons/info';
import TriangleAlert from '@lucide/svelte/icons/triangle-alert';

/** Each has a shape and a word of its own, so that colour is never the only sign. */
export const TONES = {
  error: { icon: CircleAlert, word: 'Error', token: 'error' },
  warning: { icon: TriangleAlert, word: 'Warning', token: 'warning' },
  note: { icon: Info, word: 'Note', token: 'note' },
  success: { icon: CircleCheck, word: 'Done', token: 'accent' },
};

export type Tone = keyof typeof TONES;
