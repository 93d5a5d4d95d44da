import { format } from 'node:util';

// Every test fails if it prints, unless it takes the output with `printed()`.
const output = (globalThis.printedLines ??= []);

for (const method of ['log', 'info', 'warn', 'error']) {
  console[method] = (...args) => output.push(format(...args));
}

afterEach(() => {
  jest.useRealTimers();
  expect(output.splice(0)).toEqual([]);
});

// Apollo 4 only warns in development mode, which Jest does not select.
globalThis.__DEV__ = true;
