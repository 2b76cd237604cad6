import type { Network } from '../../../bindings/model/network/types.js';
import { button, el, note } from '../../views/dom.js';
import { cellField } from './cell.js';
import { Edits } from './edits.js';
import { HOW_ESTIMATED, linkTables, withEstimatedLinks } from './links.js';
import { withRows } from './rows.js';
import { cellAt, placeSheet } from './sheets.js';
import { newSite } from './starting.js';

/** Lets the user complete a candidate site. `take` gets the network with it, unless the user cancels. */
export function askForSite(before: Network, lat: number, lon: number, take: (network: Network) => void): void {
  const draft = new Edits(before);
  draft.open(withRows(before, 'centers', [newSite(before, lat, lon)]));
  const sheet = placeSheet(draft.network, 'centers');
  const cells = sheet.columns.map((_, c) => cellAt(sheet, before.centers.length, c)!);
  const fields = cells.filter(({ path }) => path[2] !== 'kind').map((cell) => cellField(draft, cell));
  const hasLinks = linkTables(before, 'centers').length > 0;
  const submit = (event: Event): void => {
    event.preventDefault();
    (document.activeElement as HTMLElement).blur();
    const faulty = dialog.querySelector<HTMLElement>('[aria-invalid=true]');
    if (faulty) return faulty.focus();
    dialog.close();
    take(hasLinks ? withEstimatedLinks(draft.network, 'new') : draft.network);
  };
  const dialog: HTMLDialogElement = el(
    'dialog',
    { class: 'site', 'aria-labelledby': 'site-title', close: () => dialog.remove() },
    el(
      'form',
      { class: 'stack', submit },
      el('h2', { id: 'site-title' }, 'Add a candidate site'),
      note(
        'A plan builds it only if that helps. ',
        el('i', { class: 'assumed' }, 'Blue italics'),
        ' are typical for the other centers of this network; replace them where you know better.',
      ),
      el('div', { class: 'fields' }, fields),
      hasLinks && note(`This network has a value for each link. Those of the site will be estimated. ${HOW_ESTIMATED}`),
      el(
        'div',
        // Leaving a box can change the form's height, which would move a button away between its press and its click.
        { class: 'controls', mousedown: (event: Event) => event.preventDefault() },
        el('button', { class: 'primary' }, 'Add and solve'),
        button('Cancel', () => dialog.close()),
      ),
    ),
  );
  document.body.appendChild(dialog).showModal();
  fields[1].querySelector('input')!.focus();
}
