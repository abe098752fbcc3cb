// The large parts of the record: files, and problems as they were read. None is changed once it is stored.

const STORE = "attachments";
// Another tab may name one that no entry of the browser's does.
const GRACE_MS = 7 * 86400 * 1000;

const memory = new Map();
let opening;

/** Resolves to its id once it is stored. */
export async function attach(value) {
  const id = `${Date.now()}_${Math.random().toString(36).slice(2)}`;
  memory.set(id, value);
  await inStore("readwrite", (store) => store.put(value, id)).catch(() =>
    dispatchEvent(new Event("unsaved")),
  );
  return id;
}

/** Undefined if the browser has cleared it away. */
export async function attachment(id) {
  return memory.get(id) ?? inStore("readonly", (store) => store.get(id)).catch(() => undefined);
}

/** For one that has been replaced. */
export function release(id) {
  memory.delete(id);
}

export async function dropAttachments(isNamed) {
  const ids = await inStore("readonly", (store) => store.getAllKeys()).catch(() => []);
  for (const id of ids) {
    if (!isNamed(id) && Number.parseInt(id, 10) < Date.now() - GRACE_MS)
      await inStore("readwrite", (store) => store.delete(id));
  }
}

async function inStore(mode, ask) {
  opening ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("locoroster");
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  const transaction = (await opening).transaction(STORE, mode);
  const request = ask(transaction.objectStore(STORE));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}
