import type { InMemoryCache } from '@apollo/client/core';
import type { DocumentNode, FragmentDefinitionNode } from 'graphql';
import type { Client } from '../apollo/createClient';
import { documentOf, isDocumentString } from '../control/matchers';
import type { MockObject } from '../data/types';
import type { Engine } from '../engine/Engine';
import { type FindFragment, type FixtureDocument, readFixtureDocument } from '../engine/fixtureDocument';
import type { GraphSession } from '../engine/GraphSession';
import {
  checkFixture,
  type FixtureRequest,
  type KeptValues,
  type MadeFixture,
  makeFixture,
  RemovedEntity,
} from '../engine/makeFixture';
import { isDocument } from '../schema/typeDefs';
import { AmarilloError, isAmarilloError, messageOf } from '../support/AmarilloError';
import { cached } from '../support/BoundedCache';
import { type CallSite, pointAt } from '../support/callSite';
import { aName, anObject, checkOptions, checkValue, rule, type Rules } from '../support/checkOptions';
import { throughUpload } from '../support/files';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import type { Fields } from '../support/values';
import type { FixtureOptions } from './Amarillo';

const OPTION_RULES: Rules<FixtureOptions> = { variables: anObject, fragmentName: aName, graph: aName };

/** A fragment's fixture, and its data at the step that was last shown. */
export interface KeptFixture {
  request: FixtureRequest;
  data: Fields;
  values: KeptValues;
  object: Pick<MockObject, 'type' | 'key'>;
}

/** By schema, document, and what else decides how one is read. */
const documents = new WeakMap<object, WeakMap<object, Map<string, FixtureDocument>>>();

/** An instance's fixtures, which it keeps in its clients' caches. */
export class Fixtures {
  private all: KeptFixture[] = [];
  /** How many there are of each type. */
  private readonly counts = new Map<unknown, number>();

  constructor(
    private readonly engine: Engine,
    private readonly clients: ReadonlySet<Client>,
  ) {}

  get kept(): readonly KeptFixture[] {
    return [...this.all];
  }

  make(given: unknown, data: unknown, options: FixtureOptions, site: CallSite): Fields {
    let where = 'fixture()';
    try {
      checkValue(
        where,
        'the document',
        given ?? null,
        rule('a document made with gql', (value) => isDocument(value) || isDocumentString(value)),
      );
      checkValue(where, 'data', data, anObject);
      checkOptions(where, options, OPTION_RULES);
      const session = this.engine.graphs.get(options.graph);
      where = `Graph ${show(session.name)}: fixture()`;
      const document = this.read(session, given as object, options.fragmentName);
      where += ` of ${document.name}`;
      const key = String(this.counts.get(document.fragment?.type) ?? 0);
      const { variables } = session.understand(document.operation, throughUpload(options.variables ?? {}));
      const request = { session, document, data: data as Fields | undefined, variables, key };
      checkFixture(request);
      const made = makeFixture(request, session.cursor.shown());
      if (made.object) this.keep({ ...request, data: withIdentity(request.data, made.object) }, made);
      return made.data;
    } catch (thrown) {
      throw pointAt(
        isAmarilloError(thrown)
          ? thrown
          : new AmarilloError(`${where}: ${messageOf(thrown)}`, { cause: (thrown as Error).cause }),
        site,
      );
    }
  }

  writeTo(client: Client, fixtures: readonly KeptFixture[] = this.all): void {
    const { cache } = client;
    for (const { request, data, object } of fixtures) {
      if (request.session.writes.isDeleted(object.type.name, object.key)) continue;
      const { name, document } = request.document.fragment!;
      const id = identify(client, data);
      if (id !== undefined)
        cache.writeFragment({ id, fragment: document, fragmentName: name, variables: request.variables, data: data });
    }
  }

  /** Makes a graph's fixtures again, and puts them in the caches. */
  showStep(session: GraphSession, step: number): void {
    const fixtures = this.all.filter(({ request }) => request.session === session);
    for (const fixture of fixtures) {
      try {
        fixture.data = makeFixture(fixture.request, step, fixture.values).data;
      } catch (thrown) {
        if (!(thrown instanceof RemovedEntity))
          this.engine.report(
            new AmarilloError(
              `Graph ${show(session.name)}: the fixture of ${fixture.request.document.name} failed at step ${step}: ${messageOf(thrown)}`,
            ),
          );
      }
    }
    for (const client of this.clients) this.writeTo(client, fixtures);
  }

  /** After a reset: starts again with these fixtures alone. */
  restart(fixtures: readonly KeptFixture[] = []): void {
    this.all = [];
    this.counts.clear();
    for (const { request } of fixtures) this.keep(request, makeFixture(request, request.session.cursor.shown()));
  }

  private keep(request: FixtureRequest, made: MadeFixture): void {
    const fixture = { request, data: made.data, values: made.keepStated(), object: made.object! };
    const { type } = request.document.fragment!;
    this.all.push(fixture);
    this.counts.set(type, (this.counts.get(type) ?? 0) + 1);
    for (const client of this.clients) this.writeTo(client, [fixture]);
  }

  private read(session: GraphSession, given: object, fragmentName: string | undefined): FixtureDocument {
    const byDocument = cached(documents, session.schema, () => new WeakMap<object, Map<string, FixtureDocument>>());
    const known = cached(byDocument, given, () => new Map<string, FixtureDocument>());
    const key = JSON.stringify([fragmentName, ...session.keyFields]);
    let usesRegistry = false;
    const findFragment: FindFragment = (name) => {
      usesRegistry = true;
      return [...this.clients].map((client) => registeredFragment(client, name)).find(Boolean);
    };
    const document =
      known.get(key) ?? readFixtureDocument(session, documentOf(given as DocumentNode), fragmentName, findFragment);
    // Another test's registry may differ.
    if (!usesRegistry) known.set(key, document);
    return document;
  }
}

/** So that it is the same entity at every step, even where a mock's function made its id. */
function withIdentity(data: Fields | undefined, { type, idField, id }: MockObject): Fields {
  return { ...data, __typename: type.name, ...(idField && { [idField.name]: id }) };
}

/** An object with no key is not in a cache on its own. Apollo would warn of one that lacks its `keyFields`. */
function identify({ cache }: Client, data: Fields): string | undefined {
  const { policies } = cache as Partial<Pick<InMemoryCache, 'policies'>>;
  return unlessThrown(() => (policies ? policies.identify(data as never)[0] : cache.identify(data as never)));
}

function registeredFragment({ cache }: Client, name: string): FragmentDefinitionNode | null | undefined {
  return (cache as { config?: { fragments?: { lookup: FindFragment } } }).config?.fragments?.lookup(name);
}
