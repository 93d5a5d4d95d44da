import { isList, isMatch, spaced } from '../support/values';
import type { RecordOptions } from './options';

const SECRET =
  /pass(?:word|wd|phrase|code)|secret(?!ar)|token(?!i[sz])|credential|authori[sz]ation|\b(?:api|private|access) ?key|\b(?:pwd|jwt)\b/;

/** A fact about a secret, or a paging token, is no secret, and a screen may well show it. */
const FACT =
  / (?:type|kind|status|count|length|at|id|url|expiry|expires(?: in)?)$|\b(?:next|prev|previous|page|continuation) token$/;

/** Files exist in which these were redacted too, so a replay also tries without them. */
const FURTHER_FACT =
  / (?:name|symbol|limit|usage|used|remaining|price|balance|policy|strength|required|enabled)$|^(?:has|is) |\b(?:total|max|min|num|used|remaining|input|output|prompt|completion|cached|reasoning) tokens$/;

/** Names that only mean a secret on a header, on a cookie or in a URL. */
const CREDENTIAL = /sess|\b(?:sid|auth|[cx]srf|key|sig|signature)\b/;

/** Whether a name is one that a secret goes by. */
export type NameRule = (name: string, isSecretAnyway?: boolean) => boolean;

export function nameRuleOf(rule: RecordOptions['redact'], grain: 'fine' | 'coarse' = 'fine'): NameRule {
  return (name, isSecretAnyway = false) => {
    if (rule === false) return false;
    const words = spaced(name);
    const isFact = FACT.test(words) || (grain === 'fine' && FURTHER_FACT.test(words));
    const byDefault = isSecretAnyway || (SECRET.test(words) && !isFact);
    if (typeof rule === 'function') return rule(name, byDefault);
    return byDefault || (rule !== undefined && (isList(rule) ? rule.includes(name) : isMatch(rule, name)));
  };
}

/** Long, and neither words nor a date nor an address. */
export function looksRandom(value: string): boolean {
  return value.length >= 16 && /\d/.test(value) && /[a-z]/i.test(value) && !/\s|@|:\/\/|^\d{4}-\d\d-\d\d/.test(value);
}

/** A value under an innocent name. One that is named as a fact, such as a request's id, is taken at its word. */
export function mayBeSecret(isSecret: NameRule, name: string, value: string): boolean {
  return looksRandom(value) && isSecret(name, !FACT.test(` ${spaced(name)}`));
}

/** A machine makes such a secret, so a few bits of its hash help nobody to guess it, as they would with a password. */
export function isTokenName(name: string): boolean {
  const words = spaced(name);
  return (
    /token|\b(?:api ?)?key\b|\bjwt\b/.test(words) && !/pass(?:word|wd|phrase|code)|\b(?:pass|pwd|pin)\b/.test(words)
  );
}

export function isCredentialName(name: string): boolean {
  return CREDENTIAL.test(spaced(name));
}

/** What even an object that is a secret keeps: what the cache needs, and plain facts. */
export function isKeptInSecret(name: string): boolean {
  return name === '__typename' || /^id$|(?:^| )(?:type|kind|status|count|at)$/.test(spaced(name));
}

/** Whether a field holds the secret that a mutation, such as `createApiKey`, is named for. */
export function holdsWhatWasMade(name: string, value: string): boolean {
  if (isKeptInSecret(name) || / id$/.test(spaced(name))) return false;
  const mayBeStatus = /^(?:code|result)$/.test(name) && !/^[A-Z_]+$|\s/.test(value);
  const isBare = mayBeStatus || /^(?:key|value|raw|plain ?text)$/.test(spaced(name));
  return looksRandom(value) || (isBare && value.length >= 6);
}
