import { type ArgumentNode, type ASTNode, type DocumentNode, Kind, type ObjectFieldNode, print, visit } from 'graphql';
import { URL as NodeUrl } from 'node:url';
import { type Fields, isList, isRecord } from '../support/values';
import type { RecordedAnswer } from './format';
import { holdsWhatWasMade, isCredentialName, isKeptInSecret, looksRandom, type NameRule } from './secretNames';
import { REDACTED, type Secrets } from './Secrets';

/** Gets the path of each value that is stored changed, and the name that made it a secret. */
export type OnChange = (path: string, name: string) => void;

interface Walk {
  /** Aliases and variables that stand for a secret's name. */
  secretNames: ReadonlySet<string>;
  /** The name of the secret that this value is in. */
  inside?: string;
  /** The name of the mutation that this value comes from, if it is named for a secret. */
  madeBy?: string;
  onChange?: OnChange;
}

/** Finds secrets by the names that they go by: takes them out there, and notes them for everywhere else. */
export class Redactor {
  constructor(
    private readonly isSecret: NameRule,
    private readonly secrets: Pick<Secrets, 'note'>,
  ) {}

  /** Headers are never stored, but an answer may repeat one. */
  noteHeaders(headers: Record<string, string>): void {
    for (const [name, value] of Object.entries(headers)) {
      if (name === 'cookie' || name === 'set-cookie') {
        for (const cookie of name === 'cookie' ? value.split(';') : value.split(';', 1)) {
          const at = cookie.indexOf('=');
          this.noteCredential(
            cookie.slice(0, at).trim(),
            cookie
              .slice(at + 1)
              .trim()
              .replace(/^"(.*)"$/, '$1'),
          );
        }
      } else if (this.isSecret(name, isCredentialName(name))) {
        const [, scheme = '', credentials = value] = /^(Bearer|Basic|Token|JWT|Api-?Key) +(.*)/i.exec(value) ?? [];
        this.secrets.note(name, credentials);
        if (/^basic$/i.test(scheme))
          this.secrets.note(
            name,
            Buffer.from(credentials, 'base64')
              .toString()
              .replace(/^.*?:(?=.)|:$/, ''),
          );
      }
    }
  }

  noteUrl(text: string): void {
    const { username, password, pathname, searchParams } = new NodeUrl(text, 'http://127.0.0.1');
    if (this.isSecret('password')) {
      this.secrets.note('password', decoded(password || username));
      if (password) this.secrets.note('password', Buffer.from(decoded(`${username}:${password}`)).toString('base64'));
    }
    for (const segment of pathname.split('/')) this.noteCredential('path', segment);
    for (const [name, value] of searchParams) if (!GRAPHQL_PARAMETERS.has(name)) this.noteCredential(name, value);
  }

  /** The query's text without secret literals, and the names under which it holds secrets: aliases and variables. */
  query(document: DocumentNode): { text: string; secretNames: Set<string> } {
    const secretNames = new Set<string>();
    const hide = (holder: string, value: ASTNode): ASTNode =>
      visit(value, {
        Variable: ({ name }) => void secretNames.add(name.value),
        StringValue: (node) => {
          this.secrets.note(holder, node.value);
          return node.value === REDACTED ? undefined : { kind: Kind.STRING, value: REDACTED };
        },
        IntValue: (node) => {
          this.secrets.note(holder, node.value);
          return node.value === '0' ? undefined : { ...node, value: '0' };
        },
      });
    const leave = <Node extends ArgumentNode | ObjectFieldNode>(node: Node): Node | undefined =>
      this.isSecret(node.name.value) ? { ...node, value: hide(node.name.value, node.value) } : undefined;
    const withoutLiterals = visit(document, {
      Field: ({ name, alias }) => void (alias && this.isSecret(name.value) && secretNames.add(alias.value)),
      Argument: { leave },
      ObjectField: { leave },
    });
    const withoutDefaults = visit(withoutLiterals, {
      VariableDefinition: {
        leave: (node) => {
          const name = node.variable.name.value;
          const isSecret = node.defaultValue && (this.isSecret(name) || secretNames.has(name));
          return isSecret ? { ...node, defaultValue: hide(name, node.defaultValue) } : undefined;
        },
      },
    });
    return { text: onOneLine(withoutDefaults), secretNames };
  }

  variables(variables: Fields, secretNames: ReadonlySet<string>): Fields {
    return this.byName(variables, [], { secretNames }) as Fields;
  }

  answer(
    answer: RecordedAnswer,
    secretNames: ReadonlySet<string>,
    isMutation: boolean,
    onChange: OnChange,
  ): RecordedAnswer {
    const walk = { secretNames, onChange };
    const rest = this.byName({ ...answer, data: undefined }, [], walk) as RecordedAnswer;
    if (!isRecord(answer.data)) return { ...rest, data: answer.data };
    // A mutation such as `resetPassword` is named for what it does, so not all that it returns is secret.
    const rootField = ([name, value]: [string, unknown]): [string, unknown] => [
      name,
      isMutation && isRecord(value)
        ? this.byName(value, ['data', name], {
            ...walk,
            madeBy: this.isSecret(name) || secretNames.has(name) ? name : undefined,
          })
        : (this.byName({ [name]: value }, ['data'], walk) as Fields)[name],
    ];
    return { ...rest, data: Object.fromEntries(Object.entries(answer.data).map(rootField)) };
  }

  private noteCredential(name: string, value: string): void {
    if (!this.isSecret(name, isCredentialName(name) || looksRandom(value))) return;
    this.secrets.note(name, value);
    this.secrets.note(name, decoded(value));
  }

  private byName(value: unknown, path: string[], walk: Walk): unknown {
    if (isList(value)) return value.map((item) => this.byName(item, path, walk));
    if (isRecord(value)) {
      const secretAt = (name: string): string | undefined =>
        this.isSecret(name) || walk.secretNames.has(name) ? name : isKeptInSecret(name) ? undefined : walk.inside;
      return Object.fromEntries(
        Object.entries(value).map(([name, item]) => [
          name,
          this.byName(item, [...path, name], { ...walk, inside: secretAt(name) }),
        ]),
      );
    }
    if (typeof value !== 'string' && typeof value !== 'number') return value;
    const field = path.at(-1)!;
    const isMade = typeof value === 'string' && walk.madeBy !== undefined && holdsWhatWasMade(field, value);
    const name = walk.inside ?? (isMade ? walk.madeBy : undefined);
    if (name === undefined) return value;
    // The label of such an object may well be shown elsewhere.
    if (name === field || !/^(?:name|label|title|description|scopes?|email|username)$/.test(field))
      this.secrets.note(name, String(value));
    const stored = typeof value === 'number' ? 0 : REDACTED;
    if (stored !== value) walk.onChange?.(path.join('.'), name);
    return stored;
  }
}

const GRAPHQL_PARAMETERS = new Set(['query', 'variables', 'operationName', 'extensions']);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function onOneLine(document: DocumentNode): string {
  return print(document).replace(/\s*\n\s*/g, ' ');
}
