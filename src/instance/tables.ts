import type { GraphSession } from '../engine/GraphSession';
import { loadTables } from '../engine/loadExtras';
import { AmarilloError } from '../support/AmarilloError';
import { type CallSite, captureCallSite, pointAt } from '../support/callSite';
import { show } from '../support/show';
import type { Table } from './Table';

type Method = 'all' | 'find' | 'insert' | 'update' | 'delete';

/** A table of a graph, at whichever step is on show when it is used. */
export function tableIn(session: GraphSession, typeName: string, site: CallSite): Table {
  function open(call: string, at: CallSite): InstanceType<ReturnType<typeof loadTables>['TableAccess']> {
    const refuse = (fault: string): never => {
      throw pointAt(new AmarilloError(`Graph ${show(session.name)}: table(${show(typeName)})${call}: ${fault}`), at);
    };
    if (session.mode !== 'database') refuse('the graph has no tables. Turn them on with database: true.');
    return new (loadTables().TableAccess)(() => session.scopeAt(session.cursor.shown(), {}), typeName, refuse);
  }

  const methodNamed = (name: Method): unknown =>
    function method(first?: unknown, second?: unknown): unknown {
      return open(`.${name}()`, captureCallSite(method))[name](first, second);
    };
  open('', site);
  const methods: Method[] = ['all', 'find', 'insert', 'update', 'delete'];
  return Object.fromEntries(methods.map((name) => [name, methodNamed(name)])) as unknown as Table;
}
