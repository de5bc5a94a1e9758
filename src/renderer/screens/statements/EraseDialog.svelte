<script lang="ts">
  import { listNames } from '../../../core/findings.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import {
    Button,
    Checkbox,
    Dialog,
    Failure,
    JobProgress,
    Loaded,
    Notice,
    SelectField,
  } from '../../ui/index.ts';

  interface Props {
    /** Who is chosen at first. The dialog also offers those who have left the customer table. */
    customerId?: string;
    onclose(): unknown;
  }

  let { customerId, onclose }: Props = $props();
  const app = useApp();
  const people = resource(() => call('erasure.people'), { live: false });
  const erasing = new Action();
  let chosenId = $state<string>();
  let understood = $state(false);
  let erasure = $state.raw<CallOutput<'erasure.erase'>>();

  const person = $derived(people.data?.find(({ id }) => id === (chosenId ?? customerId)));
  const options = $derived(
    (people.data ?? []).map(({ id, names, inTable }) => ({
      value: id,
      label: `${names[0] ? `${names[0]} (${id})` : id}${inTable ? '' : ', no longer in the table'}`,
    })),
  );
  const details = $derived(
    Object.entries({
      Names: person?.names,
      Addresses: person?.addresses.map((address) => address.replaceAll('\n', ', ')),
      Numbers: person && [person.id, ...person.numbers],
      Meters: person?.meterIds,
    }).filter(([, values]) => values?.length),
  );

  async function erase(id: string): Promise<void> {
    erasure = await erasing.run(() => call('erasure.erase', { customerId: id }));
  }
</script>

<Dialog title="Erase personal details" {onclose}>
  <div class="stack">
    {#if erasure}
      <p role="status">
        The details are gone from this project file, in which the customer is now <strong>
          {erasure.erasedName}
        </strong>.
        {#if erasure.documentNumbers.length > 0}
          Amounts and numbers stay on {listNames(erasure.documentNumbers)}.
        {/if}
      </p>
      {#if erasure.backups.length > 0}
        <Notice tone="warning">
          These backups still hold the details. Delete them if you no longer need them.
          <ul>
            {#each erasure.backups as path (path)}
              <li>
                <button type="button" class="link" onclick={() => app.attempt(() => app.host.reveal(path))}>
                  {path}
                </button>
              </li>
            {/each}
          </ul>
        </Notice>
      {/if}
      {#if erasure.alsoNamedIn.length > 0}
        <Notice tone="warning">
          The name is also part of the details of {listNames(erasure.alsoNamedIn)}, which were left as they
          are.
        </Notice>
      {/if}
      <p class="muted">
        {erasure.backups.length === 0 ? 'Fairfeeder has no backups beside this project.' : ''}
        Copies that you made, files that you imported and statements that you exported are yours to delete.
      </p>
    {:else}
      <Loaded resource={people}>
        <SelectField
          label="Customer"
          placeholder="Choose a customer"
          value={person?.id ?? ''}
          {options}
          onchange={(id) => ([chosenId, understood] = [id, false])}
        />
        {#if person}
          <dl>
            {#each details as [label, values] (label)}
              <dt class="muted">{label}</dt>
              <dd>{values?.join('; ')}</dd>
            {/each}
          </dl>
          {#if person.names.length > 1}
            <Notice tone="warning">
              This customer has had several names. If they are different people, all of them are erased.
            </Notice>
          {/if}
          <p>
            These go from the whole project: closed periods, runs, scenarios and the undo history too. Amounts
            and document numbers stay. So do the readings and the place in the grid, under a made-up name,
            since the neighbours’ bills depend on them.
          </p>
          <Checkbox label="I understand that this cannot be undone" bind:checked={understood} />
        {/if}
        {#snippet empty()}<p class="muted">This project holds nobody’s personal details.</p>{/snippet}
      </Loaded>
      <JobProgress job={app.job('erase')} />
      <Failure error={erasing.error} />
    {/if}
  </div>
  {#snippet actions()}
    <Button disabled={erasing.pending} onclick={onclose}>{erasure ? 'Done' : 'Cancel'}</Button>
    {#if !erasure}
      <Button
        variant="danger"
        disabled={!person || !understood}
        busy={erasing.pending}
        onclick={() => person && erase(person.id)}
      >
        Erase for good
      </Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: var(--space-1) var(--space-4);
  }
  dd,
  li {
    overflow-wrap: anywhere;
  }
  ul {
    margin: var(--space-1) 0 0;
    padding-left: var(--space-4);
  }
</style>
