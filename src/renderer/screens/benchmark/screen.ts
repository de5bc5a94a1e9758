import Gauge from '@lucide/svelte/icons/gauge';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Benchmark',
  icon: Gauge,
  order: 80,
  tool: true,
  load: () => import('./BenchmarkScreen.svelte'),
} satisfies Screen;
