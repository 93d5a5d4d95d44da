import * as make from './makers';

/** The first pattern that matches decides. Names are matched as lower-case words with a space between them. */
export type Rules = readonly (readonly [RegExp, make.Maker])[];

const NUMERIC_MOMENT = /\b(at|timestamp)$/;

/** A scalar named `Time` is a time of day in some schemas and a moment in others. On these fields it is a moment. */
export const MOMENTS =
  /(ed|\b(expires|due|sent|seen|paid|login|starts|ends)) (at|on|time)$|\b(date|timestamp|deadline|since|until)$|\b(created|updated|modified|expires|expiry|expiration|last (seen|login|active))$|\b(create|creation|update|expiry|expiration) time$/;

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

/** Matched against a custom scalar's `@specifiedBy` address. */
export const SPECIFICATION_RULES: Rules = [
  [/local-?date-?time/i, make.localDateTime],
  [/local-?date/i, make.date],
  [/local-?time/i, make.localTime],
  [/rfc ?(4122|9562)|uuid/i, make.uuid],
  [/rfc ?(3986|3987|1738)|url\.spec/i, make.url],
  [/rfc ?(5322|5321|2822|822)\b|e-?mail/i, make.email],
  [/rfc ?3339|iso[-_ ]?8601|date-?time/i, make.dateTime],
  [/rfc ?(8259|7159)|ecma-404|json/i, make.json],
  [/rfc ?4648/i, make.base64],
  [/e\.?164/i, make.phone],
];

/** Matched against a custom scalar's name. */
export const SCALAR_RULES: Rules = [
  [/^aws timestamp$|\b(unix|epoch)\b/, make.epochSeconds],
  [/^awsjson$|\bjson ?string$/, make.jsonText],
  [/\b(local|naive) date ?time$/, make.localDateTime],
  [/\b(date ?time|instant|timestamptz)\b|\w timestamp$|^timestamp$/, make.dateTime],
  [/\bdate$/, make.date],
  [/\blocal time$/, make.localTime],
  [/\btime(tz)?$/, make.time],
  [/\btime ?zone$/, make.timeZone],
  [/\bduration$/, make.duration],
  [/\b(aws)?(url|uri)$/, make.url],
  [/\bemail\b/, make.email],
  [/\b(uuid|guid)/, make.uuid],
  [/^git object id$/, make.hex(40)],
  [/\bobject id$/, make.hex(24)],
  [/^git refname$/, (dice) => `refs/heads/${make.slug(dice)}`],
  [/^git ssh remote$/, (dice) => `git@example.com:${make.slug(dice)}.git`],
  [/\b(json|jsonb|map|any|object)\b/, make.json],
  [/\bhtml$/, make.html],
  [/\bmarkdown$/, make.sentence],
  [/\b(base64|bytes?)\b/, make.base64],
  [/\bbig ?(int|integer)$/, make.bigNumberText],
  [/\b(decimal|money|numeric)$/, make.decimalText],
  [/^(negative|non positive) (int|float)$/, make.whole(-99, -1)],
  [/\b(int|integer|long|short|bigint|smallint|u?int\d+)$/, make.whole(1, 99)],
  [/\b(float\d*|double)$/, make.decimal(1, 999)],
  [/\bphone\b/, make.phone],
  [/\bcolou?r\b/, make.colour],
  [/\bhexadecimal$/, make.hex(16)],
  [/\bcurrency\b/, make.currency],
  [/\bcountry code$/, make.countryCode],
  [/\bpostal code$/, make.postalCode],
  [/\b(locale|language (code|tag))$/, make.locale],
  [/\blatitude$/, make.decimal(-90, 90)],
  [/\blongitude$/, make.decimal(-180, 180)],
  [/\bi ?pv6$/, make.ipv6],
  [/\b(i ?pv4|ip|(aws)?ip address|inet)$/, make.ipv4],
  [/\bmac( address)?$/, make.macAddress],
  [/\bport$/, make.whole(1024, 65_535)],
  [/\bsem ?ver$/, make.version],
];
