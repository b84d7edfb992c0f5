// A workbook holds a date as a count of days, and only the cell's format tells it from an amount.

/** An elapsed time goes on past 24 hours, while a date turns to the next day. */
export type DateKind = 'date' | 'elapsed';

const DAY = 86_400_000;
const LAST_MOMENT = Date.UTC(9999, 11, 31) + DAY - 1;
const LONGEST_CODE = 255;

/** The built-in formats of dates and times: Western, East Asian, Western, East Asian and Thai. */
const BUILT_IN = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
const BUILT_IN_ELAPSED = [46, 79];

const LITERAL = /"[^"]*"|[\\_*]./g;
const ELAPSED = /\[(h+|m+|s+|ช+)\]/i;
const SYSTEM_DATE = /\[\$-(F[48]00|x-sys(date|time))\]/i;
const SHOWS_NUMBER = /[0#?]|General|Standard|Boolean|G\//i;
/** Besides the usual letters, e and g show an era, b a Buddhist year and aaa a weekday. The rest are Thai. */
const SHOWS_DATE = /[ymdhsegbวดปชนท]|aaa/i;

function kindOfCode(code: string): DateKind | undefined {
  for (const section of code.slice(0, LONGEST_CODE).replace(LITERAL, '').split(';')) {
    if (ELAPSED.test(section)) return 'elapsed';
    if (SYSTEM_DATE.test(section)) return 'date';
    // The zeros of ss.00 are fractions of a second. Any other digit makes letters a unit, as in 0.00 DM.
    const bare = section.replace(/\[[^\]]*\]/g, '').replace(/(\b[hms]*s|ท)[.,]0+/gi, '$1');
    if (SHOWS_NUMBER.test(bare)) return undefined;
    if (SHOWS_DATE.test(bare)) return 'date';
  }
  return undefined;
}

/** Undefined for a format of numbers. A format without a code is built in, and known by its id alone. */
export function dateKindOf(id: number, code: string | undefined): DateKind | undefined {
  if (code) return kindOfCode(code);
  if (BUILT_IN_ELAPSED.includes(id)) return 'elapsed';
  return BUILT_IN.some(([first, last]) => id >= first && id <= last) ? 'date' : undefined;
}

/** Seconds are shown only where there are some, so that different moments keep different names. */
function clockText(milliseconds: number): string {
  const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
  const rest = new Date(milliseconds % 3_600_000).toISOString().slice(13, -1);
  return hours + rest.replace(/(:00)?\.000$/, '');
}

function dayText(day: number, from1904: boolean): string {
  // Excel takes 1900 for a leap year, so its days before March lie one later than counting back gives.
  if (!from1904 && day === 60) return '1900-02-29';
  const moment = from1904 ? Date.UTC(1904, 0, 1 + day) : Date.UTC(1899, 11, (day < 60 ? 31 : 30) + day);
  return moment <= LAST_MOMENT ? new Date(moment).toISOString().slice(0, 10) : '#DATE!';
}

/** As 2026-03-04, 2026-03-04 12:30 or 12:30, whatever the format's own order and language. */
export function dateText(days: number, kind: DateKind, from1904: boolean): string {
  const milliseconds = Math.round(Math.abs(days) * DAY);
  if (!Number.isSafeInteger(milliseconds)) return '#DATE!';
  if (kind === 'elapsed' || milliseconds < DAY) return (days < 0 ? '-' : '') + clockText(milliseconds);
  if (days < 0) return '#DATE!';
  const [day, time] = [dayText(Math.floor(milliseconds / DAY), from1904), milliseconds % DAY];
  return time === 0 ? day : `${day} ${clockText(time)}`;
}

/** Spells a cell that holds its date in ISO 8601 as `dateText` would. */
export function isoDateText(text: string): string {
  const [, day = '', hours = '0', minutes = '0', seconds = '0'] =
    /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?)?(?:Z|[+-]\d\d:?\d\d)?$/.exec(text) ?? [];
  if (day === '' && hours === '0') return text;
  const time = Math.round(1000 * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)));
  // A bare time is often put on the day before the calendar starts.
  if (day === '' || /^1899-12-3/.test(day)) return clockText(time);
  return time === 0 ? day : `${day} ${clockText(time)}`;
}
