import { tableOfField } from '../../model/TableType';
import type { ObjectType } from '../../schema/ObjectType';
import { once } from '../../support/once';
import { spaced } from '../../support/values';
import { fieldsMatching, inTurn, leafMatching, listIn, statedText, type Subject } from './Subject';

const COLUMNS = [
  'city',
  'region',
  'regionCode',
  'country',
  'countryCode',
  'postalCode',
  'timeZone',
  'latitude',
  'longitude',
  'street',
] as const;

export type Town = Record<(typeof COLUMNS)[number], string>;

/** In a street, # is the house's number. */
const TOWNS = listIn(`
  Portland, Oregon, OR, United States, US, 97205, America/Los_Angeles, 45.52, -122.68, # Alder Street
  Manchester, England, ENG, United Kingdom, GB, M1 4BT, Europe/London, 53.48, -2.24, # Portland Street
  Toronto, Ontario, ON, Canada, CA, M5V 2T6, America/Toronto, 43.65, -79.38, # King Street West
  Austin, Texas, TX, United States, US, 78701, America/Chicago, 30.27, -97.74, # Congress Avenue
  Munich, Bavaria, BY, Germany, DE, 80331, Europe/Berlin, 48.14, 11.58, Lindenstraße #
  Melbourne, Victoria, VIC, Australia, AU, 3000, Australia/Melbourne, -37.81, 144.96, # Collins Street
  Denver, Colorado, CO, United States, US, 80202, America/Denver, 39.74, -104.99, # Market Street
  Lyon, Auvergne-Rhône-Alpes, ARA, France, FR, 69002, Europe/Paris, 45.76, 4.84, # Rue de la République
  Utrecht, Utrecht, UT, Netherlands, NL, 3511 LN, Europe/Amsterdam, 52.09, 5.12, Kerkstraat #
  Boston, Massachusetts, MA, United States, US, 02116, America/New_York, 42.36, -71.06, # Newbury Street
  Cork, Munster, M, Ireland, IE, T12 X70A, Europe/Dublin, 51.9, -8.47, # Oliver Plunkett Street
  Valencia, Valencia, VC, Spain, ES, 46002, Europe/Madrid, 39.47, -0.38, Calle de la Paz #
  Seattle, Washington, WA, United States, US, 98101, America/Los_Angeles, 47.61, -122.33, # Pine Street
  Gothenburg, Västra Götaland, O, Sweden, SE, 411 19, Europe/Stockholm, 57.71, 11.97, Kungsgatan #
  Wellington, Wellington, WGN, New Zealand, NZ, 6011, Pacific/Auckland, -41.29, 174.78, # Cuba Street
  Chicago, Illinois, IL, United States, US, 60607, America/Chicago, 41.88, -87.63, # West Lake Street
  Milan, Lombardy, MI, Italy, IT, 20121, Europe/Rome, 45.46, 9.19, Via Verdi #
  Vancouver, British Columbia, BC, Canada, CA, V6B 1A1, America/Vancouver, 49.28, -123.12, # Water Street
  Edinburgh, Scotland, SCT, United Kingdom, GB, EH2 2PF, Europe/London, 55.95, -3.19, # George Street
  Atlanta, Georgia, GA, United States, US, 30308, America/New_York, 33.75, -84.39, # Peachtree Street
  Porto, Porto, 13, Portugal, PT, 4000-322, Europe/Lisbon, 41.15, -8.61, Rua das Flores #
  Aarhus, Central Denmark, 82, Denmark, DK, 8000, Europe/Copenhagen, 56.16, 10.2, Vestergade #
  Bengaluru, Karnataka, KA, India, IN, 560001, Asia/Kolkata, 12.97, 77.59, # Church Street
  Oakland, California, CA, United States, US, 94612, America/Los_Angeles, 37.8, -122.27, # Grand Avenue
  Osaka, Osaka, 27, Japan, JP, 530-0001, Asia/Tokyo, 34.69, 135.5, # Umeda
  Curitiba, Paraná, PR, Brazil, BR, 80020-310, America/Sao_Paulo, -25.43, -49.27, Rua das Palmeiras #
  Cape Town, Western Cape, WC, South Africa, ZA, 8001, Africa/Johannesburg, -33.92, 18.42, # Long Street
  Guadalajara, Jalisco, JAL, Mexico, MX, 44100, America/Mexico_City, 20.67, -103.35, Avenida Juárez #
  Bergen, Vestland, 46, Norway, NO, 5003, Europe/Oslo, 60.39, 5.32, Strandgaten #
  Kraków, Lesser Poland, 12, Poland, PL, 31-019, Europe/Warsaw, 50.06, 19.94, ulica Długa #
`).map((row) => Object.fromEntries(row.split(', ').map((cell, index) => [COLUMNS[index], cell])) as Town);

export const ONE_OF_EACH_COUNTRY = TOWNS.filter(
  (town, index) => TOWNS.findIndex(({ country }) => country === town.country) === index,
);

export const CITY = /\b(city|town|locality)( name)?$/;
export const REGION = /\b(region|province|county|country area|state)( name)?$/;
const COUNTRY = /\bcountry( name| (iso )?code)?$/;

export const isAddress = once(
  (type: ObjectType): boolean =>
    /address|location|place|venue/i.test(type.name) ||
    leafMatching({ type }, /^(city|zip ?(code)?|post(al)? ?code)$/) !== undefined,
);

export const isCountry = once((type: ObjectType): boolean =>
  /^countr(y|ies)( (display|info|type|option|node|entity|select item))?$/.test(spaced(type.name)),
);
export const isCity = once((type: ObjectType): boolean => /^(city|cities|town)\b/.test(spaced(type.name)));

/** The town that a row is in. What was stated of it leads, and an address leads the country inside it. */
export function townOf(subject: Subject): Town {
  const outer = subject.holder;
  const isInner =
    outer && outer.field.shape.kind !== 'list' && isAddress(outer.subject.type) && !isAddress(subject.type);
  const patterns = [
    CITY,
    REGION,
    COUNTRY,
    ...(isCountry(subject.type) || isCity(subject.type) ? [/^(name|code|iso( ?code)?)$/] : []),
  ];
  const given = patterns.flatMap((pattern) => statedText(subject, pattern)?.toLowerCase() ?? []);
  // A country or a city that is a row of its own does not follow the address, so the address follows it.
  const [row] = fieldsMatching(subject, /^(city|country)$/).flatMap((field) =>
    tableOfField(field) && field.target !== subject.type ? subject.objects(field) : [],
  );
  if (row && isCity(row.type)) return townOf(row);
  if (row) given.push(townOf(row).countryCode.toLowerCase());
  if (isInner && given.length === 0) return townOf(outer.subject);
  const [first] = given;
  const inCountry = TOWNS.filter((town) =>
    [town.city, town.region, town.country, town.countryCode].some((each) => each.toLowerCase() === first),
  );
  const fitting =
    inCountry.length > 0
      ? inCountry
      : TOWNS.filter((town) =>
          given.some((text) =>
            [town.regionCode, town.region, town.country, town.countryCode].some((each) => each.toLowerCase() === text),
          ),
        );
  if (fitting.length > 0) return inTurn(subject, fitting);
  if (!isCountry(subject.type)) return inTurn(subject, TOWNS, 'town');
  const town = ONE_OF_EACH_COUNTRY[subject.index % ONE_OF_EACH_COUNTRY.length]!;
  const code = given.find((text) => /^[a-z]{2}$/.test(text))?.toUpperCase();
  return code
    ? { ...town, countryCode: code, country: new Intl.DisplayNames('en', { type: 'region' }).of(code) ?? code }
    : town;
}

/** Codes, with their names and symbols. */
export const CODES: readonly (readonly [types: RegExp, rows: readonly (readonly string[])[]])[] = [
  [
    /^currenc(y|ies)\b/,
    rowsOf(
      'USD, US Dollar, $ | EUR, Euro, € | GBP, British Pound, £ | CAD, Canadian Dollar, CA$ | AUD, Australian Dollar, A$ | JPY, Japanese Yen, ¥ | CHF, Swiss Franc, CHF | SEK, Swedish Krona, kr | INR, Indian Rupee, ₹ | BRL, Brazilian Real, R$',
    ),
  ],
  [
    /^(languages?|locales?)\b/,
    rowsOf(
      'en, English | de, German | fr, French | es, Spanish | it, Italian | nl, Dutch | pt, Portuguese | sv, Swedish | ja, Japanese | pl, Polish',
    ),
  ],
];

function rowsOf(text: string): string[][] {
  return listIn(text).map((row) => row.split(', '));
}
