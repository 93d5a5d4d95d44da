import type { IncomingMessage } from 'node:http';
import { errorResponse, type HttpResponse } from '../http/messages';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { show } from '../support/show';
import { installedGraphiql } from './graphiqlFiles';

const fromCdn = (path: string, hash: string): string =>
  `"https://cdn.jsdelivr.net/npm/${path}" integrity="${hash}" crossorigin`;

const CDN_TAGS = [
  `<link rel="stylesheet" href=${fromCdn('graphiql@4.1.2/dist/style.css', 'sha384-1el1QShFBnnXTx9x/Cprg82hZWKt0ry29OAYIXt05swbi0KcZDFoj0CWguMpopJr')}>`,
  ...[
    fromCdn(
      'react@18.3.1/umd/react.production.min.js',
      'sha384-DGyLxAyjq0f9SPpVevD6IgztCFlnMF6oW/XQGmfe+IsZ8TqEiDrcHkMLKI6fiB/Z',
    ),
    fromCdn(
      'react-dom@18.3.1/umd/react-dom.production.min.js',
      'sha384-gTGxhz21lVGYNMcdJOyq01Edg0jhn/c22nsx0kyqP0TxaV5WVdsSH1fSDUf5YJj1',
    ),
    fromCdn(
      'graphiql@4.1.2/dist/index.umd.js',
      'sha384-9XdHu7ajgGJziD4J1zNBKQ842Q/+zZfDv+ib1eMhZWBH6hPAs806x+Jbcf0yNO6B',
    ),
  ].map((source) => `<script defer src=${source}></script>`),
];

const OWN_TAGS = ['<link rel="stylesheet" href="?graphiql=style">', '<script defer src="?graphiql=script"></script>'];

/** Nothing of a request or a project goes into the page. */
const page = (tags: string[]): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>Amarillo</title>
<link rel="icon" href="data:,">
<style>
  body { margin: 0 }
  #graphiql { height: 100vh }
  #advice { margin: 2rem; font: 1rem/1.5 system-ui }
</style>
${tags.join('\n')}
<div id="graphiql">
  <div id="advice" hidden>
    <p>GraphiQL could not be loaded from its CDN or from this project. Install it with the bundler that it needs, and start the server again:</p>
    <pre>npm install --save-dev graphiql esbuild</pre>
    <p>The API itself works: send your app's requests to this address.</p>
  </div>
</div>
<script type="module">
  if (window.GraphiQL) {
    const url = location.origin + location.pathname;
    const fetcher = GraphiQL.createFetcher({ url, subscriptionUrl: url.replace('http', 'ws') });
    ReactDOM.createRoot(document.getElementById('graphiql')).render(React.createElement(GraphiQL, { fetcher }));
  } else document.getElementById('advice').hidden = false;
</script>
</html>`;

const ok = (type: string, body: string): HttpResponse => ({
  status: 200,
  headers: { 'content-type': `${type}; charset=utf-8` },
  body,
});

/** The name of the file of GraphiQL's that a request asks for, if any. */
export function graphiqlFileAsked({ method, url = '', headers }: IncomingMessage): string | undefined {
  if (method !== 'GET') return undefined;
  const search = new URLSearchParams(url.split('?')[1]);
  return search.get('graphiql') ?? (headers.accept?.includes('text/html') && !search.has('query') ? 'page' : undefined);
}

export async function graphiqlAnswer(
  name: string,
  folder: string,
  report: (problem: Error) => void,
): Promise<HttpResponse> {
  const files = await installedGraphiql(folder)?.catch((cause: unknown) =>
    report(
      new AmarilloError(`The project's GraphiQL could not be bundled, so the page tries the CDN. ${messageOf(cause)}`),
    ),
  );
  if (name === 'page') return ok('text/html', page(files ? OWN_TAGS : CDN_TAGS));
  const text = files?.get(name);
  return text === undefined
    ? errorResponse(404, `GraphiQL has no file ${show(name)}.`)
    : ok(name === 'style' ? 'text/css' : 'text/javascript', text);
}
