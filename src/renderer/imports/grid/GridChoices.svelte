<script lang="ts">
  import { displayName } from '../../../core/customer.ts';
  import { DEFAULT_CABLE } from '../../../core/grid/catalogue.ts';
  import type { GridPreview } from '../../../main/api/grid-files.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Checkbox, NumberField, SelectField } from '../../ui/index.ts';
  import type { ImportChoices } from './choices.svelte.ts';

  let { preview, choices }: { preview: GridPreview; choices: ImportChoices } = $props();

  const { format } = useApp();
  const { buses, branches } = $derived(preview.grid);
  const busOptions = $derived(
    buses
      .filter((bus) => bus.inService)
      .map((bus) => ({
        value: bus.id,
        label: `${displayName(bus)} (${format.quantity(bus.voltageKv, 'kV')})`,
      })),
  );
  const unratedLines = $derived(
    branches.filter((branch) => branch.kind === 'line' && !branch.maxCurrentA).length,
  );
  const unratedOthers = $derived(
    branches.filter((branch) => 'ratingKva' in branch && !branch.ratingKva).length,
  );
  const withProfiles = $derived(choices.bringsProfiles(preview));
</script>

<SelectField
  label="Grid connection"
  help="Where the neighbourhood meets the wider grid. You can also pick it in the drawing."
  placeholder="Choose a bus"
  options={busOptions}
  value={choices.connection ?? preview.grid.connection}
  onchange={(id) => choices.change({ connection: id })}
/>

{#if preview.format === 'geojson'}
  <NumberField
    label="Join cable ends within"
    unit="m"
    help="Raise it if cables that belong together show as islands."
    min={0}
    max={100}
    value={choices.joinWithinM}
    onchange={(metres) => choices.change({ joinWithinM: metres ?? 0, connection: null })}
  />
{/if}

{#if unratedLines > 0}
  <NumberField
    label="Rating for {format.count(unratedLines, 'line that has', 'lines that have')} none"
    unit="A"
    help="A usual street cable, {DEFAULT_CABLE.name}, carries {DEFAULT_CABLE.maxCurrentA} A."
    above={0}
    optional
    value={choices.lineCurrentA}
    onchange={(amperes) => choices.change({ lineCurrentA: amperes })}
  />
{/if}

{#if unratedOthers > 0}
  <NumberField
    label="Rating for {format.count(unratedOthers, 'branch that has', 'branches that have')} none"
    unit="kVA"
    help="For transformers, and branches with no length."
    above={0}
    optional
    value={choices.otherKva}
    onchange={(kva) => choices.change({ otherKva: kva })}
  />
{/if}

{#if preview.hasProfiles}
  <Checkbox
    label="Bring the profiles along as readings"
    help="Each load and generator becomes a customer with a meter."
    checked={choices.profiles}
    onchange={(checked) => choices.change({ profiles: checked })}
  />
{/if}

{#if preview.loads.length > 0 && !withProfiles}
  <Checkbox
    label="Make customers of the file's {format.count(
      preview.loads.length,
      'load or generator',
      'loads and generators',
    )}"
    help="Each gets its name and its bus, but no readings yet."
    checked={choices.loadsAsCustomers}
    onchange={(checked) => choices.change({ loadsAsCustomers: checked })}
  />
{/if}
