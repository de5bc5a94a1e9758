import type { Finding } from '../../core/findings.ts';
import type { App } from './app.svelte.ts';

/** Opens the screen on which a finding can be mended. */
export function goToFinding(app: App, { input, busIds, branchIds, customerIds, meterIds }: Finding): void {
  if (input === 'settings' || input === 'prices') app.navigate('settle');
  else if (input === 'customers' || input === 'readings' || customerIds?.length || meterIds?.length) {
    app.navigate('customers', { customer: customerIds?.[0] });
  } else app.navigate('grid', branchIds?.length ? { branch: branchIds[0] } : { bus: busIds?.[0] });
}
