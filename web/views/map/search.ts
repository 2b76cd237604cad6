import { keyOf } from '../../../bindings/files/tables/text.js';
import { counted } from '../../../bindings/model/format.js';
import { LISTS } from '../../../bindings/model/network/fields.js';
import type { Network } from '../../../bindings/model/network/types.js';
import { el, fill, type Child } from '../dom.js';
import { kindAndId, placesOf, type PlaceKey } from './flows.js';

/** So that typing stays quick; the last row shows the rest. */
const FIRST_MATCHES = 50;

/** Letters whose accent Unicode does not take apart. */
const PLAIN: Record<string, string> = { ø: 'o', ł: 'l', đ: 'd', ı: 'i', ß: 'ss', æ: 'ae', œ: 'oe', ς: 'σ' };

function plain(text: string): string {
  return keyOf(text.normalize('NFKD').replace(/\p{M}/gu, '')).replace(/[øłđıßæœς]/g, (letter) => PLAIN[letter]);
}

type Entry = ReturnType<typeof placesOf>[number] & { name: string; id: string };

/** The places whose name or id has every word: exact matches first, then those that begin with the words. */
function matching(entries: readonly Entry[], query: string): Entry[] {
  const [words, whole] = [query.split(/\s+/).map(plain), plain(query)];
  const rank = ({ name, id }: Entry): number => (name === whole || id === whole ? 0 : name.startsWith(whole) ? 1 : 2);
  return entries
    .filter(({ name, id }) => words.every((word) => name.includes(word) || id.includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

/** A combobox of a network's places. With nothing typed, ↓ lists them all. */
export function placeSearch(network: Network, choose: (key: PlaceKey) => void): HTMLElement {
  let entries: Entry[] | undefined;
  let actions: (() => void)[] = [];
  let current = 0;
  const list = el('ul', { id: 'place-matches', role: 'listbox', 'aria-label': 'Places', tabindex: -1, hidden: true });
  const input = el('input', {
    type: 'text',
    role: 'combobox',
    placeholder: 'Find a place',
    autocomplete: 'off',
    spellcheck: 'false',
    'aria-label': 'Find a place',
    'aria-autocomplete': 'list',
    'aria-controls': 'place-matches',
    'aria-expanded': 'false',
    input: () => open(FIRST_MATCHES),
    blur: () => setOpen(false),
    keydown: (event: KeyboardEvent) => press(event),
  });
  // The input keeps the focus, or the list would close before the click.
  list.addEventListener('mousedown', (event) => event.preventDefault());

  function setOpen(isOpen: boolean): void {
    list.hidden = !isOpen;
    input.setAttribute('aria-expanded', String(isOpen));
    if (!isOpen) input.removeAttribute('aria-activedescendant');
  }

  function moveTo(row: number): void {
    if (actions.length === 0) return;
    list.children[current]?.setAttribute('aria-selected', 'false');
    current = (row + actions.length) % actions.length;
    const option = list.children[current];
    option.setAttribute('aria-selected', 'true');
    option.scrollIntoView({ block: 'nearest' });
    input.setAttribute('aria-activedescendant', option.id);
  }

  function open(most: number, row = 0): void {
    entries ??= LISTS.flatMap((name) => placesOf(network, name)).map((entry) => {
      const { id, name } = entry.place;
      return { ...entry, name: plain(name || id), id: plain(id) };
    });
    const found = matching(entries, input.value);
    const rows = found.slice(0, most).map((entry): [Child, () => void] => [
      [el('bdi', {}, entry.place.name || entry.place.id), ' ', el('small', {}, kindAndId(entry))],
      () => {
        input.value = '';
        setOpen(false);
        choose(entry.key);
      },
    ]);
    if (found.length > most)
      rows.push([el('b', {}, `Show all ${counted(found.length, 'place')}`), () => open(Infinity, most)]);
    actions = rows.map(([, action]) => action);
    const options = rows.map(([label, click], i) => el('li', { id: `place-match-${i}`, role: 'option', click }, label));
    fill(
      list,
      rows.length > 0 ? options : el('li', { role: 'option', 'aria-disabled': 'true' }, 'No place has this name.'),
    );
    setOpen(true);
    moveTo(row);
  }

  function press(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing) return;
    if (step && list.hidden) open(FIRST_MATCHES);
    else if (list.hidden) return;
    else if (step) moveTo(current + step);
    else if (event.key === 'Enter') actions[current]?.();
    else if (event.key === 'Escape') setOpen(false);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return el('div', { class: 'place-search' }, input, list);
}
