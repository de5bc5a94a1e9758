<script lang="ts">
  import type { RemoteSolverName } from '../../../core/settlement/settings.ts';
  import type { AccountStatus, Preferences } from '../../../main/dwave/account/account.ts';
  import type { QpuParameters } from '../../../main/dwave/parameters.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Card, Loaded, Notice, NumberField, type Option, SelectField } from '../../ui/index.ts';

  let { status, onchange }: { status: AccountStatus; onchange(): void } = $props();

  const app = useApp();
  // An edit shows at once, so that the next builds on it.
  let preferences = $derived(status.preferences);
  const regions = resource(() => call('dwave.regions'), { live: false });
  const offer = resource(() => status && call('dwave.offer'), { live: false });

  const regionOptions = $derived([
    { value: '', label: 'Default' },
    ...(regions.data ?? []).map(({ code, name }) => ({ value: code, label: `${name} (${code})` })),
  ]);

  function solverOptions(kind: RemoteSolverName): Option<string>[] {
    const options = (offer.data?.solvers ?? [])
      .filter((solver) => solver.kind === kind)
      .map(({ name, online, workingQubits }) => {
        const size = workingQubits > 0 ? `, ${app.format.count(workingQubits, 'qubit')}` : '';
        return { value: name, label: online ? name + size : `${name} (offline)` };
      });
    return [{ value: '', label: options.length > 0 ? 'Choose for me' : 'None in this region' }, ...options];
  }

  async function save(changes: Preferences): Promise<void> {
    preferences = { ...preferences, ...changes };
    await app.attempt(() => call('dwave.savePreferences', preferences));
  }

  async function chooseRegion(region: string): Promise<void> {
    // Each region has solvers of its own.
    await save({ region: region || undefined, qpuSolver: undefined, hybridSolver: undefined });
    onchange();
  }

  const saveParameter = (name: keyof QpuParameters) => (value: number | null) =>
    save({ qpuParameters: { ...preferences.qpuParameters, [name]: value ?? undefined } });
</script>

{#snippet solverField(label: string, kind: RemoteSolverName, key: 'qpuSolver' | 'hybridSolver')}
  <SelectField
    {label}
    value={preferences[key] ?? ''}
    options={solverOptions(kind)}
    placeholder="{preferences[key]} (not available)"
    disabled={!offer.data}
    onchange={(name) => save({ [key]: name || undefined })}
  />
{/snippet}

<Card
  title="Solvers"
  description="From D-Wave’s current list. Your choice holds for all projects and for the benchmark."
>
  <div class="columns">
    <SelectField
      label="Region"
      value={status.regionIsFixed ? '' : (preferences.region ?? '')}
      options={regionOptions}
      placeholder={preferences.region}
      disabled={status.regionIsFixed}
      help={status.regionIsFixed
        ? 'Set by an environment variable.'
        : regions.error && 'The list of regions could not be fetched.'}
      onchange={chooseRegion}
    />
    {@render solverField('Quantum annealer', 'dwave-qpu', 'qpuSolver')}
    {@render solverField('Hybrid solver', 'dwave-hybrid', 'hybridSolver')}
  </div>
  <Loaded resource={offer}>
    {#snippet children({ host, notices })}
      <div class="stack">
        <p class="muted small">Connected to {host}.</p>
        {#each notices as notice (notice)}<Notice tone="warning">{notice}</Notice>{/each}
      </div>
    {/snippet}
  </Loaded>
</Card>

<Card
  title="Parameters"
  description="Leave a field blank to use what the study found best for a problem’s size."
>
  <div class="columns" style:--column-width="300px">
    <NumberField
      label="Chain strength factor"
      help="How firmly the annealer ties together the qubits that stand for one trade. Raise it if many chains break."
      value={preferences.qpuParameters?.chainStrengthFactor ?? null}
      above={0}
      optional
      placeholder="{app.format.number(0.3)} to {app.format.number(0.9)}"
      onchange={saveParameter('chainStrengthFactor')}
    />
    <NumberField
      label="Reads"
      help="How many attempts the annealer makes at each interval. The best one counts."
      value={preferences.qpuParameters?.reads ?? null}
      min={1}
      integer
      optional
      placeholder="1000"
      onchange={saveParameter('reads')}
    />
    <NumberField
      label="Annealing time"
      unit="µs"
      help="How long each attempt lasts."
      value={preferences.qpuParameters?.annealingTimeUs ?? null}
      above={0}
      optional
      placeholder="10 or 20"
      onchange={saveParameter('annealingTimeUs')}
    />
    <NumberField
      label="Hybrid time limit"
      unit="s"
      help="For each interval. It is raised to the solver’s minimum."
      value={preferences.hybridSeconds ?? null}
      above={0}
      optional
      placeholder="The minimum"
      onchange={(seconds) => save({ hybridSeconds: seconds ?? undefined })}
    />
  </div>
</Card>
