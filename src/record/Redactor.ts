import { type ASTNode, type DocumentNode, Kind, print, visit } from 'graphql';
import { type Fields, isList, isRecord, wordsOf } from '../support/values';
import type { RecordedAnswer } from './format';
import type { RecordOptions } from './options';

export const REDACTED = '[redacted]';

const SECRET =
  /pass(?:word|wd|phrase|code)|secret(?!ar)|token(?!i[sz])|credential|authori[sz]ation|\b(?:api|private|access) ?key|\b(?:pwd|jwt)\b/;

/** A fact about a secret, or a paging token, is no secret, and a screen may well show it. */
const HARMLESS =
  / (?:type|kind|status|count|length|at|id|url|expiry|expires(?: in)?)$|\b(?:next|prev|previous|page|continuation) token$/;

/** A shorter secret is not looked for in other values, where it could as well be a plain word. */
const SHORTEST_IN_DATA = 8;
const SHORTEST_IN_MESSAGES = 4;

/** The cache needs these, even of an object that is a secret. */
const STRUCTURAL = new Set(['__typename', 'id']);

/** Keeps one test's secrets out of its recording: by name, and by value where the API repeats one. */
export class Redactor {
  private readonly secrets = new Set<string>();

  constructor(private readonly rule: RecordOptions['redact']) {}

  isSecret(name: string): boolean {
    const { rule } = this;
    if (rule === false) return false;
    const words = wordsOf(name).join(' ');
    const byDefault = SECRET.test(words) && !HARMLESS.test(words);
    if (typeof rule === 'function') return rule(name, byDefault);
    return byDefault || (rule !== undefined && (isList(rule) ? rule.includes(name) : name.search(rule) >= 0));
  }

  /** Headers are never stored, but an answer may repeat one. */
  noteHeaders(headers: Record<string, string>): void {
    for (const [name, value] of Object.entries(headers)) {
      if (name === 'cookie')
        for (const cookie of value.split(';')) this.note(cookie.slice(cookie.indexOf('=') + 1), SHORTEST_IN_DATA);
      else if (this.isSecret(name)) this.note(value.replace(/^(?:Bearer|Basic|Token) /i, ''));
    }
  }

  /** The query's text without secret literals, and the names under which it holds secrets: aliases and variables. */
  query(document: DocumentNode): { text: string; secretNames: Set<string> } {
    const secretNames = new Set<string>();
    const hide = (value: ASTNode): ASTNode =>
      visit(value, {
        Variable: ({ name }) => void secretNames.add(name.value),
        StringValue: (node) => (
          this.note(node.value),
          node.value === REDACTED ? undefined : { kind: Kind.STRING, value: REDACTED }
        ),
        IntValue: (node) => (node.value === '0' ? undefined : { ...node, value: '0' }),
      });
    const withoutLiterals = visit(document, {
      Field: ({ name, alias }) => void (alias && this.isSecret(name.value) && secretNames.add(alias.value)),
      Argument: {
        leave: (node) => (this.isSecret(node.name.value) ? { ...node, value: hide(node.value) } : undefined),
      },
      ObjectField: {
        leave: (node) => (this.isSecret(node.name.value) ? { ...node, value: hide(node.value) } : undefined),
      },
    });
    const isSecretVariable = (name: string): boolean => this.isSecret(name) || secretNames.has(name);
    const withoutDefaults = visit(withoutLiterals, {
      VariableDefinition: {
        leave: (node) =>
          node.defaultValue && isSecretVariable(node.variable.name.value)
            ? { ...node, defaultValue: hide(node.defaultValue) }
            : undefined,
      },
    });
    return { text: print(withoutDefaults).replace(/\s*\n\s*/g, ' '), secretNames };
  }

  variables(variables: Fields, secretNames: ReadonlySet<string>): Fields {
    return this.byValue(this.byName(variables, secretNames, false), SHORTEST_IN_DATA) as Fields;
  }

  /** Redacts by name, and remembers what it found. `withoutKnownSecrets` does the rest, once all are known. */
  answer(answer: RecordedAnswer, secretNames: ReadonlySet<string>, isMutation: boolean): RecordedAnswer {
    const redacted = this.byName({ ...answer, data: undefined }, secretNames, false) as RecordedAnswer;
    if (!isRecord(answer.data)) return { ...redacted, data: answer.data };
    // A mutation such as `resetPassword` is named for what it does, not for what it returns.
    const rootField = ([name, value]: [string, unknown]): [string, unknown] =>
      isMutation && isRecord(value)
        ? [name, this.byName(value, secretNames, false)]
        : Object.entries(this.byName({ [name]: value }, secretNames, false) as Fields)[0]!;
    return { ...redacted, data: Object.fromEntries(Object.entries(answer.data).map(rootField)) };
  }

  withoutKnownSecrets({ data, errors, extensions, status, headers, body }: RecordedAnswer): RecordedAnswer {
    const inData = this.byValue({ data, extensions }, SHORTEST_IN_DATA) as RecordedAnswer;
    const inMessages = this.byValue({ errors, body }, SHORTEST_IN_MESSAGES) as RecordedAnswer;
    return {
      status,
      headers,
      body: inMessages.body,
      data: inData.data,
      errors: inMessages.errors,
      extensions: inData.extensions,
    };
  }

  private note(value: string, shortest = 1): void {
    // Tests often use the very word as the value, and then messages about it would be garbled.
    if (value.length >= shortest && value !== REDACTED && !/^(?:password|secret|token)$/i.test(value))
      this.secrets.add(value);
  }

  private byName(value: unknown, secretNames: ReadonlySet<string>, isHidden: boolean): unknown {
    if (isList(value)) return value.map((item) => this.byName(item, secretNames, isHidden));
    if (isRecord(value)) {
      const hides = (name: string): boolean =>
        this.isSecret(name) || secretNames.has(name) || (isHidden && !STRUCTURAL.has(name));
      return Object.fromEntries(
        Object.entries(value).map(([name, item]) => [name, this.byName(item, secretNames, hides(name))]),
      );
    }
    if (!isHidden || (typeof value !== 'string' && typeof value !== 'number')) return value;
    if (typeof value === 'number') return 0;
    this.note(value);
    return REDACTED;
  }

  private byValue(value: unknown, shortest: number): unknown {
    if (isList(value)) return value.map((item) => this.byValue(item, shortest));
    if (isRecord(value)) {
      return Object.fromEntries(
        Object.entries(value).map(([name, item]) => [
          name,
          name === '__typename' || name === 'path' ? item : this.byValue(item, shortest),
        ]),
      );
    }
    if (typeof value !== 'string') return value;
    const longestFirst = [...this.secrets]
      .filter(({ length }) => length >= shortest)
      .sort((a, b) => b.length - a.length);
    return longestFirst.reduce((text, secret) => text.replaceAll(secret, REDACTED), value);
  }
}
