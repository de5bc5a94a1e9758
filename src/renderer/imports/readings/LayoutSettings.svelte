<script lang="ts">
  import type { Mapping, TableReport } from '../../../core/readings/mapping.ts';
  import { zoneOptions } from '../../lib/time-zones.ts';
  import { NumberField, SelectField } from '../../ui/index.ts';
  import { REGISTER_OPTIONS, SETTINGS } from './wording.ts';

  interface Props {
    table: TableReport;
    corrections: Mapping;
    oncorrect(change: Mapping): unknown;
  }

  let { table, corrections, oncorrect }: Props = $props();
  const used = $derived({ ...table.used, ...corrections });
  const registers = $derived(Object.entries({ ...table.used.registers, ...corrections.registers }));
  const zones = $derived(zoneOptions(used.timeZone));
  const severalValues = $derived(
    table.columns.filter(({ role }) => ['value', 'import', 'export'].includes(role)).length > 1 &&
      !table.columns.some(({ role }) => role === 'meter') &&
      table.format === 'One row per interval',
  );
  // A file that failed may have done so for want of a setting that was never reached.
  const failed = $derived(table.errors.length > 0);
  const shown = $derived(
    SETTINGS.filter(({ key }) => failed || key in used || (key === 'meters' && severalValues)),
  );
</script>

<div class="columns settings">
  {#if used.timeZone || failed}
    <SelectField
      label="Time zone"
      placeholder="As the project"
      value={used.timeZone}
      options={zones}
      onchange={(timeZone) => oncorrect({ timeZone })}
    />
  {/if}
  {#each shown as { key, label, options } (key)}
    <SelectField
      {label}
      {options}
      placeholder="Automatic"
      value={used[key] as string | undefined}
      onchange={(value) => oncorrect({ [key]: value })}
    />
  {/each}
  {#if used.intervalMinutes || failed}
    <NumberField
      label="Interval"
      unit="min"
      integer
      optional
      min={1}
      max={720}
      placeholder="Automatic"
      value={used.intervalMinutes ?? null}
      onchange={(minutes) => oncorrect({ intervalMinutes: minutes ?? undefined })}
    />
  {/if}
  {#if table.signature !== 'EDA'}
    <NumberField
      label="Header in row"
      integer
      optional
      min={1}
      placeholder="Automatic"
      value={used.headerRow ?? null}
      onchange={(row) => oncorrect({ headerRow: row ?? undefined })}
    />
  {/if}
  {#each registers as [register, role] (register)}
    <SelectField
      label="Rows of “{register}”"
      value={role}
      options={REGISTER_OPTIONS}
      onchange={(chosen) => oncorrect({ registers: { [register]: chosen } })}
    />
  {/each}
</div>

<style>
  .settings {
    grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
    gap: var(--space-3);
  }
</style>
