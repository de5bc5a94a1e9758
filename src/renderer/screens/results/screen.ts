import ChartColumn from '@lucide/svelte/icons/chart-column';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Results',
  icon: ChartColumn,
  order: 50,
  load: () => import('./ResultsScreen.svelte'),
} satisfies Screen;
