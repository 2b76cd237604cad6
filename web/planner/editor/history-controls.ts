import { button } from '../../views/dom.js';
import type { Edits } from './edits.js';

/** Undo and Redo, as buttons and as keys. */
export function historyControls(edits: Edits): HTMLButtonElement[] {
  const undo = button('Undo', () => edits.undo(), { title: 'Undo the last change to the data (Ctrl+Z)' });
  const redo = button('Redo', () => edits.redo(), { title: 'Make the change again (Ctrl+Y)' });
  edits.watch(['network'], () => ([undo.disabled, redo.disabled] = [!edits.canUndo, !edits.canRedo]));

  // While a box is typed in, the keys undo the typing.
  let typedIn: EventTarget | null = null;
  addEventListener('input', ({ target }) => (typedIn = target));
  addEventListener('change', () => (typedIn = null));
  edits.watch(['network'], () => (typedIn = null));
  addEventListener('keydown', (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key)) return;
    if (event.target === typedIn || document.querySelector('dialog[open]')) return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) edits.redo();
    else edits.undo();
  });
  return [undo, redo];
}
