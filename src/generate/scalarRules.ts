import * as make from './makers';
import type { Rules } from './rules';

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
  [/\b(duration|time ?span)$/, make.duration],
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

const unlessIso = (pattern: RegExp): RegExp => new RegExp(`^(?!.*(iso[- ]?8601|rfc[- ]?3339)).*(${pattern.source})`);

/** Makers that a name suggests, and that a description may contradict. Undefined stands for a name that says nothing. */
type Suggested = readonly (make.Maker | undefined)[];
const MOMENTS: Suggested = [make.dateTime, make.date, make.time, make.epochSeconds, undefined];

/** Matched against a custom scalar's description and `@specifiedBy` address, in lower case. */
export const DESCRIPTION_RULES: readonly (readonly [Suggested, RegExp, make.Maker])[] = [
  [
    MOMENTS,
    unlessIso(/\b(milliseconds|millis|ms)\b.*\b(epoch|1970|unix)\b|\b(epoch|unix)\b.*\b(milliseconds|millis|ms)\b/),
    make.epochMilliseconds,
  ],
  [
    MOMENTS,
    unlessIso(/\b(unix|posix) (time|epoch)|\bseconds\b.*\b(epoch|1970)\b|\bepoch\b.*\bseconds\b/),
    make.epochSeconds,
  ],
  [[make.time], /local-?time/, make.localTime],
  [
    [make.time],
    /time of (the )?day|(full|partial)-time|without (a )?date|(?<![\dt-] ?)\b(hh:mm|\d\d:\d\d:\d\d)|represents a time value/,
    make.time,
  ],
  [[make.time], /date|timestamp|instant|point in time/, make.dateTime],
  [
    [make.json],
    /stringified|json[- ](encoded |formatted )?string|(encoded|represented|serialized) as an? ([\w-]+ ){0,2}string/,
    make.jsonText,
  ],
  [[make.decimalText], /^(?!.*\bstring).*\b(as an? (float|number)|double-precision)\b/, make.decimal(1, 999)],
  [
    [make.decimalText, make.duration],
    /^(?!.*(string|iso[- ]?8601)).*\b(integer|whole number|number of|in (milli)?seconds)\b/,
    make.whole(1, 99),
  ],
  [[undefined], /^(?!.*\bdate ?time).*\b(yyyy-mm-dd(?![t ]hh)|date without)/, make.date],
  [[undefined], /^(?!.*\bduration).*\b(iso[- ]?8601|rfc[- ]?3339)\b/, make.dateTime],
  [[undefined], /\biso[- ]?8601 duration|\bduration\b.*\biso[- ]?8601/, make.duration],
  [[undefined], /^(?!.*\bstring).*\b(integer|whole number)\b/, make.whole(1, 99)],
  [[undefined], /^(?!.*\bstring).*\bfloat\b/, make.decimal(1, 99)],
  [[undefined], /\b(map of key|key-value pairs|json object)/, make.json],
];
