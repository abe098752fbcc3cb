// A short name for a text, which tells it from others but not what it is.

/** FNV-1a. The browser's own hashes are not to be had on a page that is served without TLS. */
export function digest(text) {
  let hash = 0x811c9dc5;
  for (const character of text) hash = Math.imul(hash ^ character.codePointAt(0), 0x01000193);
  return (hash >>> 0).toString(36);
}
