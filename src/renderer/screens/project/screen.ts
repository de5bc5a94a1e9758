import ClipboardList from '@lucide/svelte/icons/clipboard-list';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Project',
  icon: ClipboardList,
  order: 10,
  load: () => import('./ProjectScreen.svelte'),
} satisfies Screen;
