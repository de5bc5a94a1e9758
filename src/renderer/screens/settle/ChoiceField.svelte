<script lang="ts">
  import { SelectField } from '../../ui/index.ts';
  import { CHOICES, type SettingsProps } from './choices.ts';

  interface Props extends SettingsProps {
    key: keyof typeof CHOICES;
    /** Disables the field, and says why. */
    unused?: string;
  }

  let { key, settings, update, unused }: Props = $props();
  const { label, options }: { label: string; options: { value: string; label: string; help: string }[] } =
    $derived(CHOICES[key]);
</script>

<SelectField
  {label}
  {options}
  value={settings[key]}
  disabled={unused !== undefined}
  help={unused ?? options.find(({ value }) => value === settings[key])?.help}
  onchange={(value) => update({ [key]: value })}
/>
