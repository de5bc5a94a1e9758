<script lang="ts">
  import { untrack } from 'svelte';
  import type { EnteredChange } from '../../../../core/planning/scenario/change.ts';
  import { Action } from '../../../lib/action.svelte.ts';
  import { call } from '../../../lib/api.ts';
  import { useApp } from '../../../lib/app.svelte.ts';
  import {
    Button,
    DateField,
    Dialog,
    Failure,
    Notice,
    NumberField,
    SelectField,
    TextField,
  } from '../../../ui/index.ts';
  import {
    CHANGE_FORMS,
    type ChangeType,
    type FormField,
    initialValue,
    type Subjects,
    unusedCustomerId,
  } from './change-forms.ts';

  interface Props {
    scenarioId: string;
    subjects: Subjects;
    /** Only its type, for a new one. */
    change: { type: ChangeType };
    position?: number;
    onclose(): unknown;
  }

  let { scenarioId, subjects, change, position, onclose }: Props = $props();
  const { format } = useApp();
  const form = untrack(() => CHANGE_FORMS[change.type]);
  const fields = untrack(() => form.fields(subjects));
  const values: Record<string, unknown> = $state(
    untrack(() => ({
      customerId: unusedCustomerId(subjects),
      ...Object.fromEntries(fields.map((field) => [field.key, initialValue(field)])),
      ...change,
    })),
  );
  const impossible = fields.some((field) => field.kind === 'select' && field.options.length === 0);
  const saving = new Action();
  let submitted = $state(false);

  function blankError({ kind, key }: FormField): string | undefined {
    const blank = (kind === 'text' || kind === 'date') && !String(values[key] ?? '').trim();
    return submitted && blank ? `Enter a ${kind === 'date' ? 'date' : 'name'}.` : undefined;
  }

  async function save(): Promise<void> {
    submitted = true;
    if (fields.some(blankError)) return;
    await saving.run(async () => {
      await call('scenarios.setChange', {
        id: scenarioId,
        change: values as EnteredChange,
        position,
      });
      onclose();
    });
  }
</script>

<Dialog title={form.title} size="small" {onclose} onsubmit={save}>
  {#if impossible}
    <Notice tone="note">{form.none}</Notice>
  {:else}
    <p class="muted">{form.help}</p>
    {#each fields as field (field.key)}
      {@const { key, label, help } = field}
      {@const set = (value: unknown): unknown => (values[key] = value)}
      {#if field.kind === 'select'}
        <SelectField
          {label}
          {help}
          options={field.options}
          value={values[key] as string | null}
          onchange={set}
        />
      {:else if field.kind === 'number'}
        {@const { unit, above, min, max, scale, placeholder } = field}
        <NumberField
          {label}
          {help}
          unit={unit ?? format.tariffUnit}
          {above}
          {min}
          {max}
          {scale}
          {placeholder}
          optional={!!placeholder}
          value={values[key] as number | null}
          onchange={set}
        />
      {:else if field.kind === 'date'}
        <DateField
          {label}
          {help}
          error={blankError(field)}
          value={values[key] as string | null}
          onchange={set}
        />
      {:else}
        <TextField {label} {help} error={blankError(field)} bind:value={() => values[key] as string, set} />
      {/if}
    {/each}
    <Failure error={saving.error} />
  {/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={impossible} busy={saving.pending}>
      {position === undefined ? 'Add to the scenario' : 'Save'}
    </Button>
  {/snippet}
</Dialog>
