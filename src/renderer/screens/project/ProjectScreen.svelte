<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import { call } from '../../lib/api.ts';
  import { missingInputs, useApp } from '../../lib/app.svelte.ts';
  import { goToFinding } from '../../lib/go-to-finding.ts';
  import { saveCopy } from '../../lib/project-files.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { zoneOptions } from '../../lib/time-zones.ts';
  import { Button, Card, Failure, Findings, Page, SelectField, TextField } from '../../ui/index.ts';
  import CurrencyField from '../statements/CurrencyField.svelte';
  import Steps from './Steps.svelte';

  const app = useApp();
  const check = resource(() => call('runs.check'));
  const findings = $derived(check.data?.findings ?? []);
  const zones = $derived(zoneOptions(app.timeZone));
  let nameError = $state<string>();

  async function rename(name: string): Promise<void> {
    nameError = name.trim() ? undefined : 'The community needs a name.';
    if (!nameError) await app.attempt(() => call('project.rename', { name }));
  }
</script>

{#if app.project}
  {@const { name, timeZone, currency, path, counts } = app.project}
  {@const complete = missingInputs(app.project).length === 0}
  <Page title={name} description="Every change is saved at once, and can be undone.">
    <div class="layout">
      <div class="stack" aria-busy={check.pending}>
        <Card
          title="From grid to statements"
          description={complete
            ? undefined
            : 'You can also drop grid files and readings anywhere on this window.'}
          flush
        >
          <Steps {counts} {findings} />
        </Card>
        <Failure error={check.error} onretry={check.reload} />
        {#if complete && findings.length > 0}
          <Card title={check.data?.timeline ? 'Worth a look' : 'To mend before settling'}>
            <Findings {findings} onselect={(finding) => goToFinding(app, finding)} />
          </Card>
        {/if}
      </div>
      <div class="stack">
        <Card title="Community">
          <TextField
            label="Name"
            value={name}
            help="It heads every statement."
            error={nameError}
            onchange={rename}
          />
          <SelectField
            label="Time zone"
            value={timeZone}
            options={zones}
            help="Days and months are counted in it. Set it before you import readings that name no zone of their own."
            onchange={(zone) => app.attempt(() => call('settings.update', { timeZone: zone }))}
          />
          <CurrencyField value={currency} />
        </Card>
        <Card title="Project file">
          <p class="path muted small">{path}</p>
          <div class="row">
            <Button icon={Copy} onclick={() => saveCopy(app)}>Save a copy…</Button>
            {#if path}
              <Button
                icon={FolderOpen}
                label="Show the folder"
                onclick={() => app.attempt(() => app.host.reveal(path))}
              />
            {/if}
          </div>
        </Card>
      </div>
    </div>
  </Page>
{/if}

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr) clamp(240px, 29%, 380px);
    align-items: start;
    gap: var(--space-4);
  }
  .path {
    overflow-wrap: anywhere;
  }
</style>
