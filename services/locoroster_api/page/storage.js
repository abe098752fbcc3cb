// The key and the preferences. Where the browser refuses to store one, it still lasts as long as the page.

function store(area) {
  const memory = new Map();
  return {
    get(name) {
      try {
        return memory.get(name) ?? JSON.parse(window[area].getItem(`locoroster.${name}`));
      } catch {
        return null;
      }
    },
    set(name, value) {
      memory.set(name, value);
      try {
        // First, so that a value too large to store leaves no older one in its place.
        window[area].removeItem(`locoroster.${name}`);
        if (value != null) window[area].setItem(`locoroster.${name}`, JSON.stringify(value));
      } catch {
        // Full or switched off.
      }
    },
  };
}

export const forThisTab = store("sessionStorage");
export const forThisBrowser = store("localStorage");
