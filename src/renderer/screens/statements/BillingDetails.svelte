<script lang="ts">
  import { call } from '../../lib/api.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Loaded } from '../../ui/index.ts';
  import CommunityDetails from './CommunityDetails.svelte';
  import MemberDetails from './MemberDetails.svelte';

  const billing = resource(() => call('billing.get'));
</script>

<Loaded resource={billing}>
  {#snippet children(data)}
    <p class="muted">
      Changes show on drafts at once, with no new run. Closed periods stay as they were issued.
    </p>
    <CommunityDetails {...data} />
    <MemberDetails {...data} />
  {/snippet}
</Loaded>
