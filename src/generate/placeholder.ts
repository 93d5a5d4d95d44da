/** An inline picture in a colour of its own, so that showing it makes no request. */
export function placeholderImage(seed: number): string {
  const hue = seed % 360;
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="320" viewBox="0 0 32 32">` +
    `<rect width="32" height="32" fill="hsl(${hue},45%,82%)"/>` +
    `<circle cx="${8 + ((seed >>> 9) % 17)}" cy="10" r="3.5" fill="hsl(${hue},45%,95%)"/>` +
    `<path d="M0 32V26l10-9 7 7 5-4 10 8v4z" fill="hsl(${hue},35%,58%)"/></svg>`;
  // Base64, so that it also fits an unquoted `url()` in CSS.
  return `data:image/svg+xml;base64,${btoa(svg)}`;
}
