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
  function write() {
    if (timer) history.replaceState(history.state, "", address());
    clearTimeout(timer);
    timer = 0;
  }
  window.addEventListener("beforeunload", write, { signal });
  // After "left" the browser has already moved to another address, which must stay as it is.
  signal.addEventListener("abort", () => (signal.reason === "left" ? clearTimeout(timer) : write()));
  return () => {
    timer ||= window.setTimeout(write, DELAY_MS);
  };
}
