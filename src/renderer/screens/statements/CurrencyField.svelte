<script lang="ts">
  import { CURRENCIES } from '../../../core/billing/currency.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { SelectField } from '../../ui/index.ts';

  let { value }: { value: string } = $props();
  const app = useApp();
  const codes = $derived(Object.keys({ ...CURRENCIES, [value]: null }));
</script>

<SelectField
  label="Currency"
  help="Names the unit; nothing is converted."
  {value}
  options={codes.map((code) => ({ value: code, label: code }))}
  onchange={(currency) => app.attempt(() => call('billing.update', { currency }))}
/>
