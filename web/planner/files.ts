import { InputError } from '../../bindings/model/errors.js';
import { checkFileSize } from '../../bindings/files/tables/limits.js';
import type { NamedBytes } from '../../bindings/files/tables/options.js';
import { button, el, type Child } from '../views/dom.js';

const TABLE_FILE = /^[^.~].*\.(csv|tsv|txt|xlsx|json|geojson|fis)$/i;

/** A file's bytes now, since a browser refuses to read a file again once it has been edited. */
export async function bytesOf(file: File): Promise<NamedBytes> {
  checkFileSize(file.name, file.size);
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  } catch {
    throw new InputError({ place: file.name, cause: 'could not be read; it may be in use by another program' });
  }
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) break;
    for (const entry of entries.filter(({ isFile, name }) => isFile && TABLE_FILE.test(name))) {
      files.push(await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
    }
  }
  if (files.length === 0) throw new InputError({ place: folder.name, cause: 'holds no CSV file, workbook or JSON' });
  return files;
}

/** Takes the files and folders that are dropped anywhere on the page. */
export function acceptDrops(take: (files: Promise<File[]>) => void): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes('Files') ?? false;
  const drop = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.remove('dragging');
    const found = [...event.dataTransfer!.items].map(async (item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      return entry?.isDirectory ? filesIn(entry as FileSystemDirectoryEntry) : file ? [file] : [];
    });
    take(Promise.all(found).then((lists) => lists.flat()));
  };
  const hover = (event: DragEvent): void => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add('dragging');
    // The drop goes to this element even if a solve has taken it off the page by then, and would not reach the window.
    event.target!.addEventListener('drop', drop as EventListener);
  };
  addEventListener('dragenter', hover);
  addEventListener('dragover', hover);
  addEventListener('dragleave', () => document.body.classList.remove('dragging'));
  addEventListener('drop', drop);
}

/** A button that opens the browser's file dialog. */
export function filePicker(id: string, label: string, accept: string, take: (files: File[]) => void): Child {
  const change = (): void => {
    take([...input.files!]);
    // Choosing the same file again, after mending it, must count as a change.
    input.value = '';
  };
  const input = el('input', { type: 'file', id, accept, multiple: true, hidden: true, change });
  return [input, button(label, () => input.click())];
}
