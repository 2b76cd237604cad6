// The little of XML that a workbook needs. Its parts are flat and machine-written, so no tree is built.

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function unescaped(xml: string): string {
  if (!xml.includes('&')) return xml;
  return xml.replace(/&(?:#(\w+)|(\w+));/g, (all, code, entity) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[entity] ?? all),
  );
}

/** A part as text without comments and CDATA sections, so that every `<` opens a tag. */
export function xmlText(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding)
    .decode(bytes)
    .replace(/\r\n?/g, '\n')
    .replace(/<!(?:\[CDATA\[(.*?)(?:\]\]>|$)|--.*?(?:-->|$))/gs, (_, data = '') => escaped(data));
}

/** The opening tags of an element, with any namespace prefix, each with the text that follows it. */
export function tags(xml: string, element: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${element}(?=[\\s/>])[^<]*`, 'g')) ?? [];
}

/** What lies within each such element. They must not nest. */
export function contents(xml: string, element: string): string[] {
  const pattern = new RegExp(
    `<(?:\\w+:)?${element}(?:\\s[^<>]*?)?(?:/>|>(.*?)(?:</(?:\\w+:)?${element}\\s*>|$))`,
    'gs',
  );
  return Array.from(xml.matchAll(pattern), ([, content = '']) => content);
}

export function attribute(tag: string, name: string): string | undefined {
  const [, double, single] = new RegExp(`[\\s:]${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`).exec(tag) ?? [];
  const value = double ?? single;
  return value && unescaped(value);
}
