<script lang="ts">
  import { tick } from 'svelte';
  import type { AccountStatus, TokenSource } from '../../../main/dwave/account/account.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Button, Card, Failure, Notice, TextField } from '../../ui/index.ts';

  let { status, onchange }: { status: AccountStatus; onchange(): void } = $props();

  const WHERE: Record<TokenSource, string> = {
    keychain: 'Your token is in this computer’s keychain.',
    memory: 'Your token is in memory only.',
    environment: 'The token comes from the variable DWAVE_API_TOKEN, which overrides any saved here.',
    file: 'The token comes from your dwave.conf file. One that you enter here takes its place.',
  };

  const app = useApp();
  const action = new Action();
  let token = $state('');
  let replacing = $state(false);
  let form = $state<HTMLFormElement>();
  const isSavedHere = $derived(status.tokenSource === 'keychain' || status.tokenSource === 'memory');

  async function setReplacing(value: boolean): Promise<void> {
    [replacing, token, action.error] = [value, '', undefined];
    await tick();
    form?.querySelector('input')?.focus();
  }

  async function save(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (action.pending || !(await action.run(() => call('dwave.signIn', { token })))) return;
    [replacing, token] = [false, ''];
    app.toast('D-Wave accepted the token.');
    onchange();
  }

  async function test(): Promise<void> {
    if (await action.run(() => call('dwave.offer'))) app.toast('The token works.');
  }

  async function remove(): Promise<void> {
    const message = 'Fairfeeder forgets the token. It stays valid at D-Wave, and you can enter it again.';
    if (!(await app.confirm({ title: 'Remove the token?', message, action: 'Remove', danger: true }))) return;
    await action.run(() => call('dwave.signOut'));
    onchange();
  }
</script>

<Card
  title="Account"
  description={status.tokenSource
    ? WHERE[status.tokenSource]
    : 'You need an account with D-Wave’s Leap service, which charges for solver time.'}
>
  {#if !status.tokenSource || replacing}
    <form class="stack" onsubmit={save} bind:this={form}>
      <TextField
        label="API token"
        type="password"
        bind:value={token}
        help="Copy it from your Leap dashboard. It is never written to a project or any other file."
      />
      <div class="row">
        <Button type="submit" variant="primary" busy={action.pending} disabled={token.trim() === ''}>
          Test and save
        </Button>
        {#if replacing}<Button onclick={() => setReplacing(false)}>Cancel</Button>{/if}
      </div>
    </form>
  {:else}
    <div class="row">
      <Button busy={action.pending} onclick={test}>Test the token</Button>
      {#if status.tokenSource !== 'environment'}<Button onclick={() => setReplacing(true)}>
          Replace…
        </Button>{/if}
      {#if isSavedHere}<Button onclick={remove}>Remove…</Button>{/if}
    </div>
  {/if}
  <Failure error={action.error} />
  {#if !status.keychainWorks && (isSavedHere || !status.tokenSource || replacing)}
    <Notice tone="warning">
      This computer has no keychain that Fairfeeder can use, or it is locked. A token is kept only until you
      close Fairfeeder.
    </Notice>
  {/if}
</Card>
