<!-- @component A grid file as it was understood: a drawing and the findings, beside the choices. -->
<script lang="ts">
  import { listNames, type Finding } from '../../../core/findings.ts';
  import { checkGrid } from '../../../core/grid/checks.ts';
  import type { GridPreview } from '../../../main/api/grid-files.ts';
  import GridView from '../../graph/GridView.svelte';
  import { NOTHING } from '../../graph/overlay.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Badge, Button, Findings, Notice } from '../../ui/index.ts';
  import type { ImportChoices } from './choices.svelte.ts';
  import GridChoices from './GridChoices.svelte';

  let { preview, choices }: { preview: GridPreview; choices: ImportChoices } = $props();

  const { format } = useApp();
  let view: GridView;
  let selection = $state.raw(NOTHING);
  let lit = $state.raw<Finding>();

  const grid = $derived(choices.gridOf(preview));
  const problems = $derived(checkGrid(grid));
  const remarks = $derived(
    preview.findings.map((finding) =>
      finding.file === preview.file ? { ...finding, file: undefined } : finding,
    ),
  );
  const findings = $derived([...problems, ...remarks]);
  const bySeverity = $derived(Object.groupBy(findings, ({ severity }) => severity));
  const customers = $derived(
    choices.loadsAsCustomers || choices.bringsProfiles(preview) ? preview.loads : [],
  );
  const pickedBus = $derived(selection.busIds.find((id) => id !== grid.connection));

  const contents = $derived.by(() => {
    const { buses, branches } = preview.grid;
    const countOf = (kind: string): number => branches.filter((branch) => branch.kind === kind).length;
    const lengthM = branches.reduce((sum, branch) => sum + (branch.kind === 'line' ? branch.lengthM : 0), 0);
    const length =
      lengthM < 1000 ? format.quantity(lengthM, 'm', 0) : format.quantity(lengthM / 1000, 'km', 1);
    const counted = (kind: string, one: string, many: string): string | false =>
      countOf(kind) > 0 && format.count(countOf(kind), one, many);
    return [
      format.count(buses.length, 'bus', 'buses'),
      countOf('line') > 0 && `${counted('line', 'line', 'lines')} (${length})`,
      counted('impedance', 'branch with no length', 'branches with no length'),
      counted('transformer', 'transformer', 'transformers'),
      counted('switch', 'switch', 'switches'),
    ].filter(Boolean);
  });

  function show(finding: Finding): void {
    lit = finding;
    view.reveal({ busIds: finding.busIds ?? [], branchIds: finding.branchIds ?? [] });
  }
</script>

<div class="stack">
  <div>
    <p class="row">
      <strong class="truncate">{preview.file}</strong>
      <Badge>{preview.formatTitle}</Badge>
      {#if bySeverity.error}<Badge tone="error">
          {format.count(bySeverity.error.length, 'problem', 'problems')}
        </Badge>{/if}
      {#if bySeverity.warning}<Badge tone="warning">
          {format.count(bySeverity.warning.length, 'warning', 'warnings')}
        </Badge>{/if}
    </p>
    <p class="muted">{contents.join(' · ')}</p>
  </div>

  <div class="review">
    <div class="drawing">
      <GridView
        bind:this={view}
        {grid}
        {customers}
        overlay={{ lit }}
        bind:selection
        label="Preview of the grid"
      >
        {#snippet toolbar()}
          {#if pickedBus !== undefined}
            <Button size="small" onclick={() => choices.change({ connection: pickedBus })}>
              Make this the grid connection
            </Button>
          {/if}
        {/snippet}
      </GridView>
    </div>

    <div class="side stack">
      {#if preview.replaces}
        {@const { buses, keptCustomers, displacedCustomers } = preview.replaces}
        <Notice tone={displacedCustomers.length > 0 ? 'warning' : 'note'}>
          This replaces the project's grid of {format.count(buses, 'bus', 'buses')}; you can undo it.
          {#if keptCustomers > 0}
            {format.count(keptCustomers, 'customer keeps', 'customers keep')} their bus.
          {/if}
          {#if displacedCustomers.length > 0}
            {format.count(displacedCustomers.length, 'customer', 'customers')} will stay in the project with no
            bus, since theirs is not in this grid: {listNames(displacedCustomers, 2)}.
          {/if}
        </Notice>
      {/if}
      <GridChoices {preview} {choices} />
      {#if findings.length > 0}
        <h3>Checked, ignored and assumed</h3>
        <Findings {findings} onselect={show} />
      {/if}
      {#if bySeverity.error}
        <p class="muted small">
          You can import the grid as it is, and mend it on the Grid screen before you settle.
        </p>
      {/if}
    </div>
  </div>
</div>

<style>
  .review {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 320px;
    gap: var(--space-4);
    height: clamp(300px, 100vh - 270px, 620px);
  }
  .drawing {
    min-height: 0;
  }
  .side {
    /* Room for focus rings, which the scrolling would cut off. */
    margin: calc(-1 * var(--space-1));
    padding: var(--space-1);
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .side > :global(*) {
    flex-shrink: 0;
  }
</style>
