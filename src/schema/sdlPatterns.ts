// These are written so that no text can be matched in two ways, and so they never backtrack far.

export const COMMENT = String.raw`#[^\n\r]*(?![^\n\r])`;
const BLOCK_STRING = String.raw`"""[^"\\]*(?:(?:\\"""|\\(?!""")|"(?!""))[^"\\]*)*"""`;
export const STRING = String.raw`(?:${BLOCK_STRING}|"(?!"")[^"\\\n\r]*(?:\\.[^"\\\n\r]*)*")`;
export const IGNORED = String.raw`[ \t\n\r,\uFEFF]*(?:${COMMENT}[ \t\n\r,\uFEFF]*)*`;
export const NAME = String.raw`[_A-Za-z]\w*\b`;
