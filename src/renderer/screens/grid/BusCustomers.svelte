<!-- @component Who is connected at a bus. -->
<script lang="ts">
  import HousePlus from '@lucide/svelte/icons/house-plus';
  import Unlink from '@lucide/svelte/icons/unlink';
  import { displayName } from '../../../core/customer.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, SelectField, TextField } from '../../ui/index.ts';
  import type { GridEditor } from './editor.svelte.ts';

  let { editor, busId }: { editor: GridEditor; busId: string } = $props();

  const app = useApp();
  let name = $state('');
  const here = $derived(editor.customers.filter((customer) => customer.busId === busId));
  const others = $derived([
    ...editor.unplaced.map((customer) => ({
      value: customer.id,
      label: `${displayName(customer)} (on no bus)`,
    })),
    ...editor.customers
      .filter((customer) => customer.busId !== busId && !editor.unplaced.includes(customer))
      .map((customer) => ({ value: customer.id, label: displayName(customer) })),
  ]);

  function attach(id: string, to: string | null): void {
    void editor.edit({ type: 'attach', customerIds: [id], busId: to });
  }

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (await editor.edit({ type: 'addCustomer', busId, name })) name = '';
  }
</script>

<section aria-label="Customers at this bus">
  <h3>Customers</h3>
  {#each here as customer (customer.id)}
    <div class="line">
      <button
        type="button"
        class="link truncate"
        onclick={() => app.navigate('customers', { customer: customer.id })}
      >
        {displayName(customer)}
      </button>
      <Button
        variant="ghost"
        size="small"
        icon={Unlink}
        label="Detach {displayName(customer)}"
        onclick={() => attach(customer.id, null)}
      />
    </div>
  {/each}
  {#if others.length > 0}
    {#key here.length}
      <SelectField
        label="Attach a customer"
        hideLabel
        placeholder="Attach a customer…"
        value=""
        options={others}
        onchange={(id) => attach(id, busId)}
      />
    {/key}
  {/if}
  <form class="line" onsubmit={add}>
    <TextField
      label="Name of a new customer"
      hideLabel
      placeholder="Name of a new customer"
      bind:value={name}
    />
    <Button type="submit" icon={HousePlus} label="Add the new customer" />
  </form>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }

  .line {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: center;
    gap: var(--space-2);
  }
</style>
