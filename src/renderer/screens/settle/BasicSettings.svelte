<script lang="ts">
  import { PRESETS } from '../../../core/settlement/settings.ts';
  import PriceSeriesControl from '../../imports/prices/PriceSeriesControl.svelte';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Card, DateField, NumberField, SelectField } from '../../ui/index.ts';
  import ChoiceField from './ChoiceField.svelte';
  import type { SettingsProps } from './choices.ts';

  let { settings, update }: SettingsProps = $props();
  const app = useApp();
  const calibrated = $derived(settings.rho === null);
  const backwards = $derived(settings.from && settings.to && settings.to < settings.from);

  /** A fixed rate starts from the one that was last worked out. */
  function lastRate(): number {
    return Number((app.run?.headline?.rho ?? PRESETS.paper.rho ?? 0).toPrecision(4));
  }
</script>

<Card title="Period">
  <div class="columns">
    <DateField
      label="First day"
      value={settings.from}
      help="Leave blank to start with the readings."
      onchange={(from) => update({ from })}
    />
    <DateField
      label="Last day"
      value={settings.to}
      help="Leave blank to end with the readings."
      error={backwards ? 'This is before the first day.' : undefined}
      onchange={(to) => update({ to })}
    />
    <ChoiceField key="gaps" {settings} {update} />
  </div>
</Card>

<Card title="Energy prices">
  <div class="columns">
    <NumberField
      label="Buying from the grid"
      unit={app.format.tariffUnit}
      value={settings.buyCt}
      help="What a supplier charges, with its grid fee, before VAT."
      onchange={(buyCt) => buyCt !== null && update({ buyCt })}
    />
    <NumberField
      label="Selling to the grid"
      unit={app.format.tariffUnit}
      value={settings.sellCt}
      help="What a supplier pays for energy that is fed in."
      onchange={(sellCt) => sellCt !== null && update({ sellCt })}
    />
    <NumberField
      label="Between neighbours"
      unit={app.format.tariffUnit}
      optional
      placeholder={app.format.number((settings.buyCt + settings.sellCt) / 2)}
      value={settings.communityCt}
      help="Before the grid fee. Leave blank for midway between the two."
      onchange={(communityCt) => update({ communityCt })}
    />
  </div>
  <PriceSeriesControl />
</Card>

<Card title="Grid fee" description="Each trade pays for the cables that it loads, half from each side.">
  <div class="columns">
    <SelectField
      label="Level of the fee"
      value={calibrated}
      options={[
        { value: true, label: 'Reach a target' },
        { value: false, label: 'Use a fixed rate' },
      ]}
      help={calibrated
        ? 'Fairfeeder finds the lowest fee rate that reaches it.'
        : 'The run shows how much this rate recovers.'}
      onchange={(calibrate) => update({ rho: calibrate ? null : lastRate() })}
    />
    {#if calibrated}
      <NumberField
        label="Recovery target"
        unit="%"
        scale={100}
        min={0}
        value={settings.recoveryTarget}
        help="How much of the usual fee the grid operator still collects on shared energy."
        onchange={(recoveryTarget) => recoveryTarget !== null && update({ recoveryTarget })}
      />
    {:else}
      <NumberField
        label="Fee rate (ρ)"
        unit={app.format.tariffUnit}
        min={0}
        value={settings.rho}
        help="What a trade pays for {settings.lineWeights === 'length'
          ? '100 m of fully loaded cable'
          : 'one fully loaded cable'}. Light loads pay less in step."
        onchange={(rho) => update({ rho })}
      />
    {/if}
    <NumberField
      label="Usual grid fee"
      unit={app.format.tariffUnit}
      above={0}
      value={settings.baselineFeeCt}
      help="What the operator collects for a kWh without a community."
      onchange={(baselineFeeCt) => baselineFeeCt !== null && update({ baselineFeeCt })}
    />
  </div>
</Card>
