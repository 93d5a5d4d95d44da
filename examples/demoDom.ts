import { JSDOM } from 'jsdom';

// Testing Library and React look for a DOM as they load, so this comes first.
const { window } = new JSDOM('<body></body>');
Object.assign(globalThis, { window, document: window.document });
// Node has a navigator of its own from version 21.
globalThis.navigator ??= window.navigator;
