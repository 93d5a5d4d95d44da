import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { Call } from '../control/Call';
import { DEFAULT_GRAPH } from '../graph/findGraph';
import { handleCors } from '../http/cors';
import { DEFAULT_LIMITS, type Endpoint, handleRequest } from '../http/Endpoint';
import { errorResponse } from '../http/messages';
import { dropSubscriptions } from '../http/operations';
import { send } from '../http/send';
import { Sessions } from '../http/Sessions';
import { handleUpgrade, refuseUpgrade } from '../http/upgrade';
import { messageOf } from '../support/AmarilloError';
import { showNames } from '../support/show';
import { callLine, linesOnIgnored } from './callLine';
import { graphiqlAnswer, graphiqlFileAsked } from './graphiql';
import { type Access, refusalOf } from './guard';
import { describeGraph, openProject, type ProjectChoice } from './openProject';
import { Watcher } from './Watcher';

interface ServerOptions extends ProjectChoice, Access {
  sessions?: boolean | number;
  print: (line: string) => void;
  printProblem: (text: string) => void;
  onReload?: () => void;
}

/** Milliseconds between two looks at the files, and how many times as long as a look the pause is at least. */
const POLL = { least: 200, factor: 20 };

/** A problem quotes its request, which must not get to steer the terminal. */
const CONTROL_CHARACTERS = /(?![\n\t])\p{Cc}/gu;

/** Uploads count, and whoever uses this server is trusted. */
const BODY_LIMIT = 64 * 1024 * 1024;

/** A project's graphs as an endpoint that follows their files. `amarillo serve` and the Vite plugin each mount one. */
export class ProjectServer {
  /** From the last load that worked. */
  private sessions: Sessions | undefined;
  private fault: unknown;
  private watcher = new Watcher();
  private timer: NodeJS.Timeout | undefined;
  private readonly endpoint: Endpoint = {
    ...DEFAULT_LIMITS,
    bodyLimit: BODY_LIMIT,
    engineFor: (request) => {
      if (!this.sessions) throw this.fault;
      return { engine: this.sessions.engineFor(request) };
    },
    cookieFor: (request) => this.sessions?.cookieFor(request),
    report: ({ message }) => this.options.printProblem(message.replace(CONTROL_CHARACTERS, '\uFFFD')),
  };

  constructor(private readonly options: ServerOptions) {}

  /** Reads the project, and says what it serves. If that throws, the last good one goes on answering. */
  load(): string {
    const [{ options, sessions: before }, watcher] = [this, new Watcher()];
    try {
      const { newEngine, graphNames } = openProject(options, watcher);
      const told = new Set<string>();
      const onCall = (call: Call): void =>
        options.print([callLine(call, options.graph ?? DEFAULT_GRAPH), ...linesOnIgnored(call, told)].join('\n'));
      const sessions = new Sessions(
        () => newEngine({ onProblem: (problem) => this.endpoint.report(problem) }, { onCall }),
        options.sessions,
      );
      const { graphs } = sessions.shared;
      const used = before?.engines.flatMap((engine) => engine.graphs.used.map(({ name }) => name)) ?? [];
      // A large schema is built on demand, and a fault in it must show now.
      for (const name of new Set([graphs.mainName, ...used])) graphs.find(name)?.graph.built.schema.getTypeMap();
      this.sessions = sessions;
      before?.engines.forEach(dropSubscriptions);
      const main = graphs.find();
      return main
        ? `${describeGraph(main)}.`
        : `No graph is named "default", so a request must name one in the ${graphs.headerName} header: ${showNames(graphNames)}.`;
    } catch (fault) {
      watcher.takeOver(this.watcher);
      throw (this.fault = fault);
    } finally {
      this.watcher = watcher;
    }
  }

  /** Loads again whenever a file that was read changes. */
  watch(): void {
    const start = performance.now();
    const hasChanged = this.watcher.hasChanged();
    const pause = Math.max(POLL.least, POLL.factor * (performance.now() - start));
    if (hasChanged) this.reload();
    this.timer = setTimeout(() => this.watch(), pause).unref();
  }

  close(): void {
    clearTimeout(this.timer);
    for (const engine of this.sessions?.engines ?? []) engine.abandonRequests();
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    const refusal = this.refusalOf(request);
    if (refusal) return void send(response, errorResponse(403, refusal));
    if (handleCors(request, response)) return;
    const file = graphiqlFileAsked(request);
    if (file === undefined) return handleRequest(this.endpoint, request, response);
    void graphiqlAnswer(file, this.options.folder, (problem) => this.endpoint.report(problem)).then((answer) =>
      send(response, answer),
    );
  }

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    if (this.refusalOf(request)) refuseUpgrade(socket, '403 Forbidden');
    else handleUpgrade(this.endpoint, request, socket, head);
  }

  private refusalOf(request: IncomingMessage): string | undefined {
    const refusal = refusalOf(request, this.options);
    // The browser keeps the answer from the page, so the terminal has to say it.
    if (refusal) this.options.printProblem(`[amarillo] ${refusal}`);
    return refusal;
  }

  private reload(): void {
    const { print, printProblem, onReload } = this.options;
    try {
      print(`Reloaded, and all rows start afresh. ${this.load()}`);
      onReload?.();
    } catch (fault) {
      printProblem(`${messageOf(fault)}${this.sessions ? '\nThe last good version goes on answering.' : ''}`);
    }
  }
}
