<script lang="ts">
  import { InputError } from '../../../core/findings.ts';
  import { Action } from '../../lib/action.svelte.ts';
  import { call } from '../../lib/api.ts';
  import { Button, Failure } from '../../ui/index.ts';

  /** Some 450 dots per inch at the size that a statement gives it. */
  const LARGEST = { width: 850, height: 320 };

  let { logo }: { logo: string | null } = $props();
  const saving = new Action();
  let chooser: HTMLInputElement;

  /** Any picture that the window can show, as a small JPEG on white, which a PDF embeds as it is. */
  async function toJpegBase64(file: File): Promise<string> {
    const image = new Image();
    image.src = URL.createObjectURL(file);
    try {
      await image.decode();
    } catch {
      throw new InputError('This is not a picture. Choose a PNG, JPEG, SVG or WebP file.', {
        file: file.name,
      });
    } finally {
      URL.revokeObjectURL(image.src);
    }
    const scale = Math.min(LARGEST.width / image.width, LARGEST.height / image.height);
    const canvas = document.createElement('canvas');
    [canvas.width, canvas.height] = [Math.ceil(image.width * scale), Math.ceil(image.height * scale)];
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.fillStyle = 'white';
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.imageSmoothingQuality = 'high';
    context.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.toDataURL('image/jpeg', 0.92).split(',')[1];
  }

  async function choose(): Promise<void> {
    const file = chooser.files?.[0];
    if (file) await saving.run(async () => call('billing.setLogo', { jpegBase64: await toJpegBase64(file) }));
    chooser.value = '';
  }
</script>

<div class="row">
  {#if logo}<img src="data:image/jpeg;base64,{logo}" alt="The community’s logo" />{/if}
  <input
    hidden
    type="file"
    accept="image/png,image/jpeg,image/svg+xml,image/webp"
    bind:this={chooser}
    onchange={choose}
  />
  <Button busy={saving.pending} onclick={() => chooser.click()}>
    {logo ? 'Change the logo…' : 'Add a logo…'}
  </Button>
  {#if logo}
    <Button variant="ghost" onclick={() => saving.run(() => call('billing.setLogo', { jpegBase64: null }))}>
      Remove
    </Button>
  {/if}
</div>
<Failure error={saving.error} />

<style>
  img {
    max-width: 128px;
    max-height: 48px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
</style>
