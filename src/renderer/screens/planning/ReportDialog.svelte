<script lang="ts">
  import { untrack } from 'svelte';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Checkbox, Dialog, Failure, JobProgress, SelectField } from '../../ui/index.ts';
  import { runOptions } from './run-options.ts';

  let { runId: firstChoice, onclose }: { runId: number; onclose(): unknown } = $props();
  const app = useApp();
  const saving = new Action();
  let runId = $state(untrack(() => firstChoice));
  let anonymous = $state(false);

  async function save(): Promise<void> {
    const path = await app.host.pickSavePath({
      title: 'Save the report',
      defaultName: 'Meeting report.pdf',
      filters: [{ name: 'PDF', extensions: ['pdf'] }],
    });
    if (
      !path ||
      !(await saving.run(() => call('planning.meetingReport', { runId, path, names: !anonymous })))
    )
      return;
    app.toast('The report is saved.', {
      label: 'Open',
      run: () => app.attempt(() => call('files.open', { path })),
    });
    onclose();
  }
</script>

<Dialog title="Report for the members’ meeting" size="small" {onclose} onsubmit={save}>
  <p class="muted">
    One PDF with the grid, the energy balance, what the grid operator collects, the comparison of methods, and
    the assumptions.
  </p>
  <SelectField label="Run" options={runOptions(app)} bind:value={runId} />
  <Checkbox
    label="Leave out names"
    help="Members are numbered by their saving. In a small community, neighbours may still recognise a large bill."
    bind:checked={anonymous}
  />
  <JobProgress job={app.job('methods')} />
  <Failure error={saving.error} />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" busy={saving.pending}>Save as PDF…</Button>
  {/snippet}
</Dialog>
