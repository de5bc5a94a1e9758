<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Upload from '@lucide/svelte/icons/upload';
  import type { LpForm } from '../../../main/formats/lp/write.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Card, DateField, Failure, Loaded, Notice, SelectField } from '../../ui/index.ts';
  import SolutionScore from './SolutionScore.svelte';

  const FORMS: { value: LpForm; label: string }[] = [
    { value: 'lp', label: 'Convex (solves faster)' },
    { value: 'lp-expanded', label: 'Expanded (a QUBO)' },
  ];

  const app = useApp();
  const { format } = app;
  const [exporting, scoring] = [new Action(), new Action()];
  const projectDay = resource(() => call('benchmark.day', { day: app.params.day }));
  const intervals = $derived(projectDay.data?.intervals ?? []);
  const chosen = $derived(
    intervals.find(({ startMs }) => String(startMs) === app.params.interval) ??
      intervals.at(intervals.length >> 1),
  );
  const options = $derived(
    intervals.map(({ startMs, variables }) => ({
      value: String(startMs),
      label: `${format.time(startMs)}, ${format.count(variables, 'possible trade')}`,
    })),
  );
  let form = $state<LpForm>('lp');
  let scored = $state.raw<{ startMs: number; score: CallOutput<'benchmark.scoreSolution'> }>();

  async function exportInterval(day: string, startMs: number): Promise<void> {
    const defaultName = `matching-${day}-${format.time(startMs).replace(/[^\p{L}\d]/gu, '')}.lp`;
    const filters = [{ name: 'LP file', extensions: ['lp'] }];
    const path = await app.host.pickSavePath({ title: 'Save the LP file', defaultName, filters });
    if (!path) return;
    await exporting.run(() => call('benchmark.exportInterval', { startMs, path, form }));
    if (!exporting.error)
      app.toast('The LP file is saved.', { label: 'Show folder', run: () => app.host.reveal(path) });
  }

  async function readSolution(startMs: number): Promise<void> {
    const path = await app.host.pickFile({ title: 'Choose your solver’s solution' });
    if (!path) return;
    const score = await scoring.run(() => call('benchmark.scoreSolution', { startMs, path }));
    scored = score && { startMs, score };
  }
</script>

<div class="stack">
  <Card
    title="Give an interval to Gurobi, CPLEX or SCIP"
    description="Save it as an LP file, solve that, and read the solution back to see how it scores. The file names your customers. No bill changes."
  >
    <Loaded resource={projectDay}>
      {#snippet children({ day, firstDay, lastDay })}
        <div class="stack">
          <div class="fields">
            <DateField
              label="Day"
              value={day}
              min={firstDay}
              max={lastDay}
              onchange={(day) => day && app.setParams({ day })}
            />
            {#if chosen}
              <SelectField
                label="Interval"
                value={String(chosen.startMs)}
                {options}
                onchange={(interval) => app.setParams({ interval })}
              />
              <SelectField label="Form" bind:value={form} options={FORMS} />
            {/if}
          </div>
          {#if chosen}
            <div class="row">
              <Button
                variant="primary"
                icon={Download}
                busy={exporting.pending}
                onclick={() => exportInterval(day, chosen.startMs)}
              >
                Save LP file…
              </Button>
              <Button icon={Upload} busy={scoring.pending} onclick={() => readSolution(chosen.startMs)}>
                Read a solution…
              </Button>
            </div>
          {:else}
            <Notice tone="note">Nobody has energy to trade on this day. Try another.</Notice>
          {/if}
          <Failure error={exporting.error} />
          <Failure error={scoring.error} />
        </div>
      {/snippet}
    </Loaded>
  </Card>
  {#if scored && scored.startMs === chosen?.startMs}<SolutionScore score={scored.score} />{/if}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(220px, 260px));
    gap: var(--space-3) var(--space-4);
  }
</style>
