import * as make from './makers';

/** The first pattern that matches decides. Names are matched as lower-case words with a space between them. */
export type Rules = readonly (readonly [RegExp, make.Maker])[];

export function match(rules: Rules, text: string): make.Maker | undefined {
  return rules.find(([pattern]) => pattern.test(text))?.[1];
}

const NUMERIC_MOMENT = /\b(at|timestamp)$/;

/** The code of a type that is named for what it stands for, such as `Country` or `CountryDisplay`. */
const codeOf = (thing: string): RegExp =>
  new RegExp(
    `\\b(${thing})( (display|info|type|option|data|details?|item|node|entity))?: (code|iso|iso code|iso ?2|alpha ?2( code)?)$|\\b(${thing}) iso ?2?( code)?$`,
  );

/** Matched against `type: field`. */
export const STRING_RULES: Rules = [
  [/\be?mail( address(es)?)?s?$/, make.email],
  [/\b(url|uri|href|link|website|homepage|src|avatar|image|photo|picture|thumbnail|logo)s?$/, make.url],
  [/\b(uuid|guid)s?$/, make.uuid],
  [/\b(sha|oid|hash|checksum|digest|fingerprint)s?$/, make.hex(40)],
  [/\b(id|token|secret|cursor)s?$/, make.hex(16)],
  [/\b(slug|key|tag)s?$/, make.slug],
  [/\b(first|given|middle) ?name$/, make.firstName],
  [/\b((last|family) ?name|surname)$/, make.lastName],
  [/\b(user ?name|nick ?name|login|handle)s?$/, make.handle],
  [/\bfile ?names?$/, make.fileName],
  [/\b(host ?name|host|domain)s?$/, make.hostName],
  [/\b(phone|mobile|telephone|fax)( number)?s?$/, make.phone],
  [/\bcolou?r( hex| code)?s?$/, make.colour],
  [/\bcurrenc(y|ies)( code)?$|\bcurrency: code$/, make.currency],
  [/\bcountry:? (iso )?codes?$/, make.countryCode],
  [codeOf('country|countries'), make.countryCode],
  [codeOf('currency|currencies'), make.currency],
  [codeOf('languages?|locales?'), make.locale],
  [/\bcountr(y|ies)(:? name)?$/, make.country],
  [/\b(city|town)(:? name)?$/, make.town],
  [/\b(zip|postcode|(zip|post|postal) ?code)$/, make.postalCode],
  [/\bip( address)?$/, make.ipv4],
  [/\b(street|address)( line)? ?\d?$/, make.street],
  [/\b((locale|language)( code)?|lang)s?$/, make.locale],
  [/\b(time ?zones?|tz)$|\btime ?zone:? (name|code|identifier)$/, make.timeZone],
  [/\b(mime|content|media) ?type$/, make.mediaType],
  [/\bhtml$/, make.html],
  [/\bpaths?$/, make.path],
  [/\bversion$/, make.version],
  [/\b(date ?time|timestamp) format$/, () => 'yyyy-MM-dd HH:mm'],
  [/\bdate format$/, () => 'yyyy-MM-dd'],
  [/\btime format$/, () => 'HH:mm'],
  [/\b(date|day|birthday|birthdate|dob|on|date of \w+)$/, make.date],
  [/\b(at|time|timestamp|datetime|since|until|deadline)$|: (created|updated|modified|expires)$/, make.dateTime],
  [/\b(price|amount|cost|total|subtotal|balance)$/, make.decimalText],
  [/\b(code|sku|number|reference)s?$/, make.code],
  [/\b(description|summary|body|text|content|message|comment|bio|note|excerpt|reason|caption)s?$/, make.sentence],
  [
    /\b(user|person|author|customer|member|employee|contact|actor|human|profile|viewer|student|patient): (display )?name$|\b(full name|author|(author|customer|owner|contact) name)$/,
    make.fullName,
  ],
];

/** Matched against the field's name. */
export const INT_RULES: Rules = [
  [/\bids?$/, make.whole(1, 2_000_000_000)],
  [/\byear$/, make.whole(1990, 2024)],
  [/\bmonth$/, make.whole(1, 12)],
  [/\bday$/, make.whole(1, 28)],
  [/\bage$/, make.whole(18, 80)],
  [/\b(rating|stars)$/, make.whole(1, 5)],
  [/\b(quantity|qty)$/, make.whole(1, 9)],
  [/\b(price|amount|cost|cents|balance)$/, make.whole(100, 9999)],
  [/\b(number|width|height|size)$/, make.whole(100, 9999)],
  [NUMERIC_MOMENT, make.epochSeconds],
];

export const FLOAT_RULES: Rules = [
  [/\b(lat|latitude)$/, make.decimal(-90, 90)],
  [/\b(lng|lon|longitude)$/, make.decimal(-180, 180)],
  [/\b(rating|stars)$/, make.decimal(1, 5)],
  [/\b(percent|percentage|progress)$/, make.decimal(1, 100)],
  [/\b(ratio|rate|probability|opacity)$/, (dice) => dice.between(1, 99) / 100],
  [NUMERIC_MOMENT, make.epochMilliseconds],
];
