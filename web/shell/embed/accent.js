// A host's colour, made readable in both themes.

// Relative luminances that keep 4.5:1 against every background of theme.css, the tinted ones included.
const BRIGHTEST_ON_LIGHT = 0.125;
const DARKEST_ON_DARK = 0.36;
const STEPS = 100;

/** @param {number[]} channels from 0 to 255 */
function luminance(channels) {
  const [red, green, blue] = channels
    .map((channel) => channel / 255)
    .map((share) => (share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/**
 * @param {number[]} channels
 * @param {number} end 0 for black, 255 for white
 * @param {(luminance: number) => boolean} isReadable
 */
function mixedUntil(channels, end, isReadable) {
  for (let step = 0; ; step++) {
    const mixed = channels.map((channel) => Math.round(channel + ((end - channel) * step) / STEPS));
    if (isReadable(luminance(mixed))) return `rgb(${mixed.join(" ")})`;
  }
}

/**
 * @param {string} digits six hexadecimal ones
 * @returns {string} a value for --accent, in theme.css's way of holding two colours
 */
export function accentValue(digits) {
  const channels = [0, 2, 4].map((start) => parseInt(digits.slice(start, start + 2), 16));
  const light = mixedUntil(channels, 0, (found) => found <= BRIGHTEST_ON_LIGHT);
  const dark = mixedUntil(channels, 255, (found) => found >= DARKEST_ON_DARK);
  return `var(--light, ${light}) var(--dark, ${dark})`;
}
