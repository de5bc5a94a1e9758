<script lang="ts" generics="Row">
  import type { TableController } from './controller.svelte.ts';

  interface Props {
    table: TableController<Row>;
    draft: NonNullable<TableController<Row>['draft']>;
    /** Gives the focus back to the table. */
    onleave(): void;
  }

  let { table, draft, onleave }: Props = $props();
  const id = $props.id();
  const { edit, label } = $derived(draft.column);

  function handleKey(event: KeyboardEvent & { currentTarget: HTMLInputElement | HTMLTextAreaElement }): void {
    event.stopPropagation();
    if (event.key === 'Enter' && event.altKey && event.currentTarget instanceof HTMLTextAreaElement) {
      return event.currentTarget.setRangeText(
        '\n',
        event.currentTarget.selectionStart,
        event.currentTarget.selectionEnd,
        'end',
      );
    }
    if (event.isComposing || !['Enter', 'Tab', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    const [leave, controller] = [onleave, table];
    if (event.key === 'Escape') controller.draft = undefined;
    else if (controller.commit(event.currentTarget.value)) {
      const step = event.shiftKey ? -1 : 1;
      if (event.key === 'Enter') controller.moveTo(controller.row + step, controller.column);
      else controller.moveTo(controller.row, controller.column + step);
    } else return;
    leave();
  }

  function start(input: HTMLInputElement | HTMLTextAreaElement): void {
    input.value = draft.text;
    input.focus();
    if (draft.text.length > 1) input.select();
  }

  function leaveField({
    currentTarget,
  }: FocusEvent & { currentTarget: HTMLInputElement | HTMLTextAreaElement }): void {
    const [controller, text, edited] = [table, currentTarget.value, table.draft];
    // A blur may also come while Svelte removes the field, when state must not change.
    queueMicrotask(() => {
      if (edited && controller.draft === edited && !controller.commit(text)) controller.draft = undefined;
    });
  }
</script>

<!-- An input would drop the line breaks of an address. -->
<svelte:element
  this={edit?.type === 'text' ? 'textarea' : 'input'}
  class="editor"
  role={edit?.type === 'select' ? 'combobox' : 'textbox'}
  aria-label={label}
  autocomplete="off"
  list={edit?.type === 'select' ? id : undefined}
  placeholder={edit?.type === 'date' ? 'YYYY-MM-DD' : undefined}
  onkeydown={handleKey}
  onblur={leaveField}
  {@attach start}
/>
{#if edit?.type === 'select'}
  <datalist {id}>
    {#each edit.options as option, at (at)}<option value={option.label}></option>{/each}
  </datalist>
{/if}

<style>
  .editor {
    position: absolute;
    z-index: 1;
    top: 0;
    left: 0;
    width: 100%;
    min-height: 100%;
    padding: 7px var(--space-3);
    overflow: hidden;
    border: 0;
    outline: 2px solid var(--accent);
    outline-offset: -2px;
    background: var(--surface);
    text-align: inherit;
    white-space: pre;
    resize: none;
    field-sizing: content;
  }
</style>
