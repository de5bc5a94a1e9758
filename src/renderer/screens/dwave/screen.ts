import Atom from '@lucide/svelte/icons/atom';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'D-Wave',
  icon: Atom,
  order: 90,
  tool: true,
  load: () => import('./DwaveScreen.svelte'),
} satisfies Screen;
