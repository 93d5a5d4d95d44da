const list = (words: string): readonly string[] => words.split(/\s+/);

export const ADJECTIVES =
  list(`amber ancient autumn bold brave breezy bright brisk calm clever coastal cosy crimson crisp
  dapper dusky eager early emerald fancy fleet fresh frosty gentle gilded golden grand hardy hazel hidden humble indigo
  ivory jolly keen kind lively lofty lucky lunar mellow merry misty modest nimble noble northern olive polar proud quiet
  rapid royal rustic sandy scarlet silver sleek snowy solar steady sunny tidy vivid`);

export const NOUNS = list(`acorn anchor arch badger basket beacon birch bridge brook canyon cedar clover comet compass
  coral cove crane delta dune ember falcon fern fjord forest garden glacier grove harbour heron island juniper lagoon
  lantern ledge maple marble meadow mill orchard otter pebble pine prairie quarry raven reef ridge river robin sail
  sparrow spruce summit thistle timber tower trail tulip valley walnut wharf willow window wren`);

export const VERBS = list(
  'borders circles crosses faces follows frames greets guards joins lights meets overlooks passes reaches shelters shades',
);

// People and places are built from syllables: a list of real names would soon repeat, and would name someone.
export const OPENINGS = list(
  'Al An Ar Bel Bran Cal Cor Dal Dor Ed El Fen Fer Gal Hal Il Jor Kal Kir Len Lor Mar Mel Nor Ol Per Ros Sel Tam Tor Val Wil',
);
export const MIDDLES = list('ab ad al am an ar av ed el em en er ev id il im in ir is od ol om on or');
export const FIRST_NAME_ENDINGS = list('a an as e el en ia ie in is o on or us y et');
export const LAST_NAME_ENDINGS = list('berg by dale er ez field ford ham ini ley man ov sen son ton wood');
export const TOWN_ENDINGS = list('bridge burg bury by dale field ford gate haven holm mouth port stad ton ville wick');

export const COUNTRIES: readonly (readonly [code: string, name: string])[] = [
  ['AR', 'Argentina'],
  ['AU', 'Australia'],
  ['BR', 'Brazil'],
  ['CA', 'Canada'],
  ['DE', 'Germany'],
  ['DK', 'Denmark'],
  ['ES', 'Spain'],
  ['FI', 'Finland'],
  ['FR', 'France'],
  ['GB', 'United Kingdom'],
  ['IE', 'Ireland'],
  ['IN', 'India'],
  ['IT', 'Italy'],
  ['JP', 'Japan'],
  ['KE', 'Kenya'],
  ['MX', 'Mexico'],
  ['NL', 'Netherlands'],
  ['NO', 'Norway'],
  ['NZ', 'New Zealand'],
  ['PL', 'Poland'],
  ['PT', 'Portugal'],
  ['SE', 'Sweden'],
  ['US', 'United States'],
  ['ZA', 'South Africa'],
];
export const CURRENCIES = list('AUD BRL CAD CHF DKK EUR GBP INR JPY MXN NOK NZD PLN SEK USD ZAR');
export const LOCALES = list('da-DK de-DE en-GB en-US es-ES fi-FI fr-FR it-IT ja-JP nl-NL pt-BR sv-SE');
export const TIME_ZONES = list(
  'Africa/Nairobi America/Chicago America/New_York America/Sao_Paulo Asia/Singapore Asia/Tokyo Australia/Sydney Europe/London Europe/Paris Europe/Stockholm',
);
export const MEDIA_TYPES = list('application/json application/pdf image/jpeg image/png text/csv text/plain');
