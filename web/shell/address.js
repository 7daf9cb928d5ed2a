// Keeps what is typed in the address, so that a reload, a bookmark and the back button all find it.

// Safari allows only so many changes of address in half a minute.
const DELAY_MS = 400;

/**
 * @param {() => string} address
 * @param {AbortSignal} signal
 * @returns {() => void} call it whenever the address has changed
 */
export function addressKeeper(address, signal) {
  let timer = 0;
  let typedAt = "";
  function write() {
    // The address changes a moment before "hashchange" says that the user has left.
    if (timer && location.hash === typedAt) history.replaceState(history.state, "", address());
    clearTimeout(timer);
    timer = 0;
  }
  window.addEventListener("beforeunload", write, { signal });
  signal.addEventListener("abort", write);
  return () => {
    typedAt = location.hash;
    timer ||= window.setTimeout(write, DELAY_MS);
  };
}
