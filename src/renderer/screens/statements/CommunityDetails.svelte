<script lang="ts">
  import type { CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Card, NumberField, SelectField, TextField } from '../../ui/index.ts';
  import { BillingForm } from './billing-form.svelte.ts';
  import Charges from './Charges.svelte';
  import CurrencyField from './CurrencyField.svelte';
  import LogoField from './LogoField.svelte';

  const PAPERS = [
    { value: 'A4', label: 'A4' },
    { value: 'Letter', label: 'Letter' },
  ] as const;
  const WINDOWS = [
    { value: 'left', label: 'On the left' },
    { value: 'right', label: 'On the right' },
  ] as const;

  let { details, logo, languages }: CallOutput<'billing.get'> = $props();
  const app = useApp();
  const form = new BillingForm(app, () => details);
</script>

<div class="columns" style:--column-width="400px">
  <Card title="Letterhead" description="Under the name of the community, “{app.project?.name}”.">
    <div class="stack">
      <div class="columns" style:--column-width="180px">
        <TextField label="Address" rows={3} {...form.field('address')} />
        <TextField label="Phone, e-mail or website" rows={3} {...form.field('contact')} />
      </div>
      <TextField label="Footer" placeholder="Tax number or register entry" {...form.field('footer')} />
      <LogoField {logo} />
    </div>
  </Card>

  <Card
    title="Payment"
    description="With an IBAN and amounts in euros, statements carry a QR code for banking apps."
  >
    <div class="stack">
      <TextField
        label="IBAN or account number"
        help="Leave it empty for no payment details."
        {...form.field('account')}
      />
      <TextField label="Account holder" placeholder={app.project?.name} {...form.field('accountHolder')} />
      <div class="columns" style:--column-width="180px">
        <TextField label="BIC" placeholder="Optional" {...form.field('bic')} />
        <NumberField label="Due after" unit="days" integer min={0} max={365} {...form.field('dueDays')} />
      </div>
    </div>
  </Card>

  <Charges {form} />

  <Card title="Format">
    <div class="columns" style:--column-width="180px">
      <SelectField label="Language" options={languages} {...form.field('language')} />
      <CurrencyField value={details.currency} />
      <SelectField label="Paper" options={PAPERS} {...form.field('paper')} />
      <SelectField label="Envelope window" options={WINDOWS} {...form.field('addressWindow')} />
      <TextField
        label="Prefix of document numbers"
        help="As in {details.numberPrefix}00001."
        {...form.field('numberPrefix')}
      />
    </div>
  </Card>
</div>
