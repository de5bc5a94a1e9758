import FileText from '@lucide/svelte/icons/file-text';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Statements',
  icon: FileText,
  order: 70,
  load: () => import('./StatementsScreen.svelte'),
} satisfies Screen;
