<script lang="ts">
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Card, Checkbox, Disclosure, Notice, NumberField, SelectField } from '../../ui/index.ts';
  import ChoiceField from './ChoiceField.svelte';
  import { followsPreset, rulesOf, type SettingsProps } from './choices.ts';

  const CAPS = [
    {
      value: 'auto',
      label: 'So that nobody loses',
      help: 'A fee is cut to where both sides still do as well as with the grid.',
    },
    { value: 'fixed', label: 'A fixed amount', help: 'No trade pays more than the highest fee.' },
    { value: 'none', label: 'No cap', help: 'A far trade may cost its two sides more than the grid would.' },
  ];

  let { settings, update }: SettingsProps = $props();
  const app = useApp();
  const divisible = $derived(settings.trades === 'divisible');
  const unused = $derived(divisible ? 'Divisible trades do not need this.' : undefined);
  const cap = $derived(
    settings.feeCapCt === 'auto' ? CAPS[0] : settings.feeCapCt === null ? CAPS[2] : CAPS[1],
  );

  function chooseCap(kind: string): void {
    const fixedCt = Math.max(0, settings.buyCt - settings.sellCt);
    update({ feeCapCt: kind === 'auto' ? 'auto' : kind === 'none' ? null : fixedCt });
  }
</script>

<Card title="Method">
  <div class="columns">
    <ChoiceField key="preset" {settings} update={({ preset }) => preset && update(rulesOf(preset))} />
    <ChoiceField key="trades" {settings} {update} />
    <ChoiceField key="solver" {settings} {update} {unused} />
  </div>
  {#if app.run && !divisible}
    <p class="small"><a href="#/planning?tab=chance">Measure how much chance moves your bills</a></p>
  {/if}
  <Disclosure title="Advanced">
    <div class="columns">
      <NumberField
        label="Base fee"
        unit={app.format.tariffUnit}
        min={0}
        value={settings.baseFeeCt}
        help="Every trade pays this, on top of what it pays for cables."
        onchange={(baseFeeCt) => baseFeeCt !== null && update({ baseFeeCt })}
      />
      <SelectField
        label="Cap on the fee"
        value={cap.value}
        options={CAPS}
        help={cap.help}
        onchange={chooseCap}
      />
      {#if typeof settings.feeCapCt === 'number'}
        <NumberField
          label="Highest fee"
          unit={app.format.tariffUnit}
          min={0}
          value={settings.feeCapCt}
          help="For both sides of a trade together."
          onchange={(feeCapCt) => update({ feeCapCt })}
        />
      {/if}
      <ChoiceField key="counterflow" {settings} {update} />
      <ChoiceField key="lineWeights" {settings} {update} />
      <ChoiceField key="connection" {settings} {update} />
      <ChoiceField key="overAllocation" {settings} {update} {unused} />
      <NumberField
        label="Weight of following the flow (α)"
        unit="{app.format.tariffUnit}²"
        optional
        above={0}
        placeholder="Automatic"
        value={settings.alpha}
        disabled={divisible}
        help={unused ??
          'How much matching the real flow counts against low fees. Blank suits any size of grid.'}
        onchange={(alpha) => update({ alpha })}
      />
      <NumberField
        label="Solver’s effort"
        unit="× usual"
        above={0}
        max={10_000}
        value={settings.effort}
        disabled={divisible}
        help={unused ?? 'More may find slightly better pairs, and takes longer in step.'}
        onchange={(effort) => effort !== null && update({ effort })}
      />
      <NumberField
        label="Random seed"
        integer
        value={settings.seed}
        disabled={divisible}
        help={unused ?? 'The same inputs and the same seed give the same bills.'}
        onchange={(seed) => seed !== null && update({ seed })}
      />
    </div>
    <Checkbox
      label="Top up"
      checked={settings.topUp}
      help="After matching, share whatever is left over, cheapest pairs first."
      onchange={(topUp) => update({ topUp })}
    />
    {#if !followsPreset(settings)}
      <Notice>
        Some settings differ from the chosen rules.
        {#snippet actions()}
          <Button size="small" onclick={() => update(rulesOf(settings.preset))}>Restore the rules</Button>
        {/snippet}
      </Notice>
    {/if}
  </Disclosure>
</Card>
