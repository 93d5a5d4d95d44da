import { ApolloLink } from '@apollo/client/core';
import { getOperationAST, OperationTypeNode } from 'graphql';
import type { Engine } from '../engine/Engine';
import { watched } from './watched';

/** The requests that a client has sent, and that one of the app's own links has not passed on or back. */
export class Transit {
  private readonly unanswered = new Set<{ operationName: string | undefined }>();

  constructor(private readonly engine: Engine) {}

  /** Goes in front of the app's links. */
  newLink(): ApolloLink {
    return new ApolloLink((operation, forward) => {
      if (getOperationAST(operation.query)?.operation === OperationTypeNode.SUBSCRIPTION) return forward(operation);
      return watched(forward(operation), () => {
        const request = { operationName: operation.operationName || undefined };
        this.unanswered.add(request);
        const end = (): void => void (this.unanswered.delete(request) && this.engine.changed());
        return { result: end, end };
      });
    });
  }

  /** By name, since a link may send a copy of an operation, or send it through `fetch`. */
  get operationNames(): (string | undefined)[] {
    const arrived = [...this.engine.exchanges].map(({ call }) => call.operationName);
    return [...this.unanswered]
      .map(({ operationName }) => operationName)
      .filter((name) => !(arrived.includes(name) && arrived.splice(arrived.indexOf(name), 1)));
  }

  /** For requests that will never be answered. */
  forget(): void {
    this.unanswered.clear();
  }
}
