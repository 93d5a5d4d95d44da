import { autoRecord } from 'amarillo/record';

const upstream = 'http://127.0.0.1/graphql';

test.each([
  [{}, 'upstream is missing'],
  [{ upstream: 'localhost:4000' }, 'a URL that starts with http:// or https://, but is "localhost:4000"'],
  [{ upstream: 'http://' }, 'but is "http://"'],
  [{ upstream, cleanMock: true }, 'Did you mean "cleanMocks"?'],
  [{ upstream, recordTests: 'one' }, 'recordTests must be an array of strings'],
  [{ upstream, match: 7 }, 'the matcher is 7'],
])('autoRecord(%j) is refused', (options, message) => {
  expect(() => autoRecord(options)).toThrow(message);
});
