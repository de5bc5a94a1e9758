<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { resource } from '../../lib/resource.svelte.ts';
  import { Button, Findings, Loaded } from '../../ui/index.ts';
  import type { PageImage } from './pdf-pages.ts';

  type Drawn = Omit<CallOutput<'statements.preview'>, 'base64'> & {
    pdf: Uint8Array<ArrayBuffer>;
    pages: PageImage[];
  };

  interface Props {
    runId: number;
    customerId: string;
    name: string;
  }

  /** Pages are drawn at a multiple of this width, so that resizing the window seldom draws them again. */
  const WIDTH_STEP = 100;
  const PADDING = 32;

  let { runId, customerId, name }: Props = $props();
  const app = useApp();
  let width = $state(0);
  let zoomed = $state(false);
  const widthPixels = $derived(
    WIDTH_STEP *
      Math.round(((width - PADDING) * Math.max(2, devicePixelRatio) * (zoomed ? 1.6 : 1)) / WIDTH_STEP),
  );

  async function load(input: Omit<Props, 'name'>, pixels: number): Promise<Drawn> {
    const [{ base64, ...rest }, { drawPages }] = await Promise.all([
      call('statements.preview', input),
      import('./pdf-pages.ts'),
    ]);
    const pdf = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    return { ...rest, pdf, pages: await drawPages(pdf, pixels) };
  }
  const preview = resource(() => (widthPixels > 0 ? load({ runId, customerId }, widthPixels) : undefined));

  function save(): void {
    const { data } = preview;
    if (data)
      void app.attempt(() =>
        app.host.saveBytes(data.fileName, new Blob([data.pdf], { type: 'application/pdf' })),
      );
  }
</script>

<section aria-label="Preview" bind:clientWidth={width}>
  <header class="row">
    <h2 class="truncate">{name}</h2>
    <Button
      size="small"
      variant="ghost"
      icon={ZoomIn}
      label="Enlarge"
      pressed={zoomed}
      onclick={() => (zoomed = !zoomed)}
    />
    <Button size="small" icon={Download} disabled={!preview.data || preview.pending} onclick={save}>
      Save this PDF
    </Button>
  </header>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div class="desk stack" role="document" tabindex="0" aria-label="Statement of {name}">
    <Loaded resource={preview}>
      {#snippet children({ pages, findings })}
        {#if findings.length > 0}<Findings {findings} />{/if}
        {#each pages as page (page)}
          <div class="paper" class:zoomed>
            <div aria-hidden="true" {@attach (holder) => holder.replaceChildren(page.canvas)}></div>
            <p class="visually-hidden">{page.text}</p>
          </div>
        {/each}
      {/snippet}
    </Loaded>
  </div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    overflow: hidden;
    border: 1px solid var(--border);
    border-radius: var(--radius-lg);
    background: var(--surface);
  }
  header {
    flex-wrap: nowrap;
    padding: var(--space-2) var(--space-3) var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  h2 {
    flex: 1;
    font-size: var(--text-md);
  }
  .desk {
    flex: 1;
    min-height: 0;
    padding: var(--space-4);
    overflow: auto;
    background: var(--surface-sunken);
    outline-offset: -2px;
  }
  .paper {
    position: relative;
    flex: none;
    box-shadow: 0 0 0 1px var(--border);
  }
  .zoomed {
    width: 160%;
  }
  .paper :global(canvas) {
    display: block;
    width: 100%;
  }
</style>
