import Scale from '@lucide/svelte/icons/scale';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Settle',
  icon: Scale,
  order: 40,
  load: () => import('./SettleScreen.svelte'),
} satisfies Screen;
