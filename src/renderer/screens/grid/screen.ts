import Waypoints from '@lucide/svelte/icons/waypoints';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Grid',
  icon: Waypoints,
  order: 20,
  load: () => import('./GridScreen.svelte'),
} satisfies Screen;
