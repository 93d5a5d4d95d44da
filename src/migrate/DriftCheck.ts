import type { ApolloLink } from '@apollo/client/core';
import { print } from '@apollo/client/utilities';
import { getOperationAST, type GraphQLSchema } from 'graphql';
import type { Client } from '../apollo/createClient';
import type { MockedResponse } from '../apollo/mockedResponses';
import { localKeysOf } from '../control/queryShape';
import type { Engine } from '../engine/Engine';
import type { GraphSession } from '../engine/GraphSession';
import { createAmarillo } from '../instance/createAmarillo';
import { internalsOf } from '../instance/internals';
import { AmarilloError, messageOf } from '../support/AmarilloError';
import { checkValue, oneOf } from '../support/checkOptions';
import { once } from '../support/once';
import { show } from '../support/show';
import { unlessThrown } from '../support/unlessThrown';
import { entryBehind, fixtureIn } from './entries';
import { type Drift, findDrift, type Fixture } from './findDrift';
import type { MockedProviderProps } from './props';

const WHERE = '<MockedProvider>';

/** The tests of a file often share one array, most of which each leaves unused. */
const checkedEntries = once((_schema: GraphQLSchema) => new WeakSet<MockedResponse>());

/** Tells of one provider's fixtures that do not fit the schema. */
export class DriftCheck {
  private readonly told = new Set<string>();

  private constructor(
    private readonly props: MockedProviderProps,
    private readonly engine: Engine,
    private readonly session: GraphSession,
  ) {}

  /** Undefined where there is no graph. */
  static for(props: MockedProviderProps): DriftCheck | undefined {
    const { graph, misfits, showWarnings = true } = props;
    checkValue(WHERE, 'misfits', misfits, oneOf('warn', 'fail', 'fail-all'));
    const { engine } = internalsOf(WHERE, createAmarillo({ graph, onProblem: showWarnings ? undefined : () => {} }));
    const session = engine.graphs.find();
    return session && new DriftCheck(props, engine, session);
  }

  /** An entry that has drifted may be one that no request matches any longer. */
  checkEntries({ cache }: Client): void {
    const { link, mocks = [], misfits, showWarnings = true } = this.props;
    const failsAll = misfits === 'fail-all';
    if (link || !(failsAll || showWarnings)) return;
    const checked = checkedEntries(this.session.schema);
    for (const entry of mocks) {
      if (checked.has(entry) && !failsAll) continue;
      checked.add(entry);
      const { query } = entry.request;
      const subject = this.subjectOf(entry, getOperationAST(query)?.name?.value);
      for (const drift of this.driftIn(() => fixtureIn(entry, cache.transformDocument(query))))
        this.tell(subject, drift, failsAll);
    }
  }

  checkServed(operation: ApolloLink.Operation, result: object): void {
    const { link, mocks = [], misfits } = this.props;
    const { query, variables } = operation;
    const operationName = operation.operationName || undefined;
    const entry = link ? undefined : entryBehind(mocks, operation, result);
    const localKeys = entry && localKeysOf(entry.request.query);
    for (const drift of this.driftIn(() => ({ query: print(query), operationName, variables, result, localKeys }))) {
      const fails = misfits === 'fail-all' || (misfits === 'fail' && drift.isWrongAnswer === true);
      this.tell(this.subjectOf(entry, operationName), drift, fails);
    }
  }

  private driftIn(read: () => Fixture): Drift[] {
    try {
      return findDrift(this.session, read());
    } catch (thrown) {
      return [{ message: `it could not be checked. ${messageOf(thrown)}`, isWrongAnswer: true }];
    }
  }

  private subjectOf(entry: MockedResponse | undefined, name = 'an anonymous operation'): string {
    return entry ? `mocks[${this.props.mocks!.indexOf(entry)}], for ${name},` : `the result for ${name}`;
  }

  private tell(subject: string, { message, key: fault = message }: Drift, fails: boolean): void {
    const key = `${subject} ${fault}`;
    if (this.told.has(`fails ${key}`) || (!fails && this.told.has(key))) return;
    this.told.add(fails ? `fails ${key}` : key);
    const problem = new AmarilloError(
      `Graph ${show(this.session.name)}: ${subject} does not fit the schema: ${message}`,
    );
    if (fails) this.engine.report(problem);
    // Many suites make `console.warn` throw, and the result must still be served.
    else if (this.props.showWarnings !== false) unlessThrown(() => console.warn(problem.message));
  }
}
