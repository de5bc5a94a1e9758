import FlaskConical from '@lucide/svelte/icons/flask-conical';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Planning',
  icon: FlaskConical,
  order: 60,
  load: () => import('./PlanningScreen.svelte'),
} satisfies Screen;
