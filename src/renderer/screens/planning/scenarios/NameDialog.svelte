<script lang="ts">
  import { Action } from '../../../lib/action.svelte.ts';
  import { Button, Dialog, Failure, TextField } from '../../../ui/index.ts';

  interface Props {
    title: string;
    name: string;
    save(name: string): Promise<unknown>;
    onclose(): unknown;
  }

  let { title, name, save, onclose }: Props = $props();
  const saving = new Action();
</script>

<Dialog
  {title}
  size="small"
  {onclose}
  onsubmit={() => name.trim() && saving.run(() => save(name).then(onclose))}
>
  <TextField label="Name" placeholder="The school adds solar panels" bind:value={name} />
  <Failure error={saving.error} />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!name.trim()} busy={saving.pending}>Save</Button>
  {/snippet}
</Dialog>
