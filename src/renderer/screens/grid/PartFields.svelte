<!-- @component The fields of one element, or of several of one kind. A change goes to them all. -->
<script lang="ts">
  import { displayName } from '../../../core/customer.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Checkbox, Disclosure, NumberField, type Option, SelectField, TextField } from '../../ui/index.ts';
  import type { GridEditor } from './editor.svelte.ts';
  import { type CatalogueSpec, FIELDS, type FieldSpec, type Kind } from './fields.ts';
  import type { Part } from './rows.ts';
  import { sharedValue } from './selection.ts';

  let { editor, kind, parts }: { editor: GridEditor; kind: Kind; parts: Part[] } = $props();

  const { format } = useApp();

  const place = ({ type }: FieldSpec): number =>
    ['text', 'catalogue', 'number', 'bus', 'boolean'].indexOf(type);
  const fields = $derived(
    FIELDS[kind]
      .filter(({ type }) => parts.length === 1 || (type !== 'text' && type !== 'bus'))
      .sort((a, b) => place(a) - place(b)),
  );
  const advanced = $derived(fields.filter((field) => field.advanced));
  const busOptions = $derived(editor.grid.buses.map((bus) => ({ value: bus.id, label: displayName(bus) })));

  function typeOptions({ types, ratingUnit }: CatalogueSpec): Option<unknown>[] {
    return types.map(({ name, rating }) => ({
      value: name,
      label: `${name} · ${format.quantity(rating, ratingUnit)}`,
    }));
  }

  function change({ key }: FieldSpec, value: unknown): void {
    const ids = parts.map(({ id }) => id);
    void editor.edit({
      type: kind === 'bus' ? 'changeBuses' : 'changeBranches',
      ids,
      changes: { [key]: value },
    });
  }
</script>

{#snippet control(field: FieldSpec)}
  {@const value = sharedValue(parts, field.key)}
  {@const { label } = field}
  {@const onchange = (next: unknown): void => change(field, next)}
  <div class:half={field.type === 'number'} title={field.help}>
    {#if field.type === 'number'}
      {@const { unit, min, above, integer, optional } = field}
      {@const placeholder = value === undefined ? 'Mixed' : 'None'}
      <NumberField
        {label}
        {unit}
        {min}
        {above}
        {integer}
        {optional}
        {placeholder}
        {onchange}
        value={typeof value === 'number' ? value : null}
      />
    {:else if field.type === 'catalogue'}
      {@const placeholder = value === undefined ? 'Mixed' : String(value ?? 'Own figures')}
      <SelectField {label} {value} {placeholder} {onchange} options={typeOptions(field)} />
    {:else if field.type === 'bus'}
      <SelectField {label} {value} {onchange} options={busOptions} />
    {:else if field.type === 'boolean'}
      <Checkbox {label} {onchange} checked={value === true} indeterminate={value === undefined} />
    {:else}
      <TextField
        {label}
        value={String(value)}
        placeholder={parts[0].id}
        onchange={(text) => onchange(text.trim())}
      />
    {/if}
  </div>
{/snippet}

<div class="fields">
  {#each fields.filter((field) => !field.advanced) as field (field.key)}{@render control(field)}{/each}
</div>
{#if advanced.length > 0}
  <Disclosure title="More" bind:open={editor.showsAllFields}>
    {#if editor.showsAllFields}
      <div class="fields">
        {#each advanced as field (field.key)}{@render control(field)}{/each}
      </div>
    {/if}
  </Disclosure>
{/if}

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }

  .fields > :not(.half) {
    grid-column: span 2;
  }
</style>
