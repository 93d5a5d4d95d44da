export { createCookieStore } from './cursor/cookies';
export { configure } from './graph/configure';
export { defineGraph } from './graph/Graph';
export { MockList } from './graph/MockList';
export { createAmarillo } from './instance/createAmarillo';

export type { ClientOptions } from './apollo/createClient';
export type { MockedResponse } from './apollo/mockedResponses';
export type { Call } from './control/Call';
export type { Fixture } from './control/dataTypes';
export type { Matcher } from './control/matchers';
export type { Reply, ReplyFunction } from './control/Reply';
export type { CursorStore } from './cursor/CursorStore';
export type { Advance } from './cursor/rules';
export type { Edge } from './data/settings';
export type { Step } from './engine/options';
export type { Ref } from './entities/refs';
export type { Configuration } from './graph/configure';
export type { Conventions } from './graph/Conventions';
export type { Database } from './graph/Database';
export type { Graph, TypeDefs } from './graph/Graph';
export type { MockContext, MockMap } from './graph/mockTypes';
export type {
  Amarillo,
  AmarilloOptions,
  FixtureOptions,
  Hold,
  StubRemover,
  VerifyOptions,
  WaitOptions,
} from './instance/Amarillo';
export type { RowValues, Table, TableRow } from './instance/Table';
