import House from '@lucide/svelte/icons/house';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Start',
  icon: House,
  order: 0,
  load: () => import('./StartScreen.svelte'),
} satisfies Screen;
