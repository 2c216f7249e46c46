// What this tab keeps across a reload. A browser may forbid storage or run out of it; then nothing is kept.
function tabStorage(key) {
  return {
    read() {
      try {
        return JSON.parse(sessionStorage.getItem(key));
      } catch {
        return null;
      }
    },
    write(value) {
      try {
        sessionStorage.removeItem(key); // so that a failed write leaves nothing stale
        if (value) sessionStorage.setItem(key, JSON.stringify(value));
      } catch {
        // The page goes on from memory.
      }
    },
  };
}
