const TICK_MS = 250;

/**
 * A time limit that counts only while the page runs, so that a tablet's sleep is not taken for a hang.
 * @param {number} limitMs
 * @param {() => void} onExpiry
 */
export function startWatchdog(limitMs, onExpiry) {
  let leftMs = limitMs;
  const stop = () => clearInterval(timer);
  const timer = setInterval(() => {
    leftMs -= TICK_MS;
    if (leftMs > 0) return;
    stop();
    onExpiry();
  }, TICK_MS);
  return {
    stop,
    /** @param {number} [ms] */
    reset(ms = limitMs) {
      leftMs = ms;
    },
  };
}
