import { type DocumentNode, parse, Source } from 'graphql';
import { COMMENT, IGNORED, NAME, STRING } from './sdlPatterns';

const DIRECTIVES = String.raw`(?:@${NAME}\s*(?:\((?:${STRING}|[^()"])*\)\s*)?)*`;
const INTERFACES = String.raw`\bimplements\s+${NAME}(?:\s*[,&]\s*${NAME})*\s?`;

/**
 * Rewrites what Magento and the drafts of SDL allow: interfaces that are parted by commas or follow the directives, and
 * empty braces. The text keeps its length and its lines, for messages.
 */
export function inTodaysSyntax(sdl: string): string {
  const tokens = new RegExp(String.raw`${STRING}|${COMMENT}|(${DIRECTIVES})(${INTERFACES})|\{${IGNORED}\}|[{}()]`, 'g');
  let depth = 0;
  return sdl.replace(tokens, (token, directives?: string, interfaces?: string) => {
    if (/^[{}()]$/.test(token)) depth += '{('.includes(token) ? 1 : -1;
    else if (depth === 0 && interfaces) return interfaces.replaceAll(',', '&') + directives!;
    else if (depth === 0 && token.startsWith('{')) return token.replace(/[^\n\r]/g, ' ');
    return token;
  });
}

/** Text is only rewritten once it has failed, so that other schemas do not pay for it. A `Source` keeps its locations. */
export function parseSdl(sdl: string | Source): DocumentNode {
  const source = typeof sdl === 'string' ? new Source(sdl) : sdl;
  const options = { noLocation: typeof sdl === 'string' };
  const { body } = source;
  try {
    return parse(source, options);
  } catch {
    source.body = inTodaysSyntax(body);
    return parse(source, options);
  } finally {
    // A message quotes the line as it was written.
    source.body = body;
  }
}
