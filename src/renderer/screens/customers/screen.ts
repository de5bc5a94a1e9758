import Users from '@lucide/svelte/icons/users';
import type { Screen } from '../../lib/screen.ts';

export default {
  title: 'Customers',
  icon: Users,
  order: 30,
  load: () => import('./CustomersScreen.svelte'),
} satisfies Screen;
