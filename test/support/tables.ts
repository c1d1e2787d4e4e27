/** Generated tables that the reader takes at their word, in every shape and with every kind of column that counts. */
import fc from "fast-check";

const DAY = 1440;
const pad = (number) => String(number).padStart(2, "0");
const wrap = (value, size) => ((value % size) + size) % size;
const NAMES = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const dayOf = (time) => Math.floor(time / DAY);

export const clock = (time) => `${pad(Math.floor(wrap(time, DAY) / 60))}:${pad(wrap(time, 60))}`;
/** Day 0 is Monday 16 March 2026. */
export const date = (day) => new Date(Date.UTC(2026, 2, 16 + day)).toISOString().slice(0, 10);

export const csvOf = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n");

const turn = fc.record({
  arrive: fc.integer({ min: 0, max: 287 }).map((step) => 5 * step),
  stay: fc.integer({ min: 6, max: 200 }).map((step) => 5 * step),
  block: fc.integer({ min: 9, max: 100 }).map((step) => 5 * step),
  days: fc.subarray([0, 1, 2, 3, 4, 5, 6], { minLength: 1, maxLength: 4 }),
  week: fc.nat(5),
  kind: fc.nat(2),
  isMarked: fc.boolean(),
});

/** The columns that say on which days a row runs, which is `lag` days after its turn's. */
const CALENDARS = {
  daily: () => ({}),
  digits: ({ days }, lag) => ({
    Days: days
      .map((day) => wrap(day + lag, 7) + 1)
      .sort()
      .join(""),
  }),
  weekday: ({ days }, lag) => ({ DOW: wrap(days[0] + lag, 7) + 1 }),
  names: ({ days }, lag) => ({ Days: days.map((day) => NAMES[wrap(day + lag, 7)]).join(" ") }),
  ticks: ({ days }, lag) =>
    Object.fromEntries(NAMES.map((name, day) => [name, days.includes(wrap(day - lag, 7)) ? "x" : ""])),
  sundayFirst: ({ days }, lag) =>
    Object.fromEntries([6, 0, 1, 2, 3, 4, 5].map((day) => [NAMES[day], Number(days.includes(wrap(day - lag, 7)))])),
  date: ({ days }, lag) => ({ Date: date(days[0] + lag) }),
  parts: ({ days, week }, lag) => {
    const [Year, Month, Day] = date(days[0] + lag + 30 * (week % 2))
      .split("-")
      .map(Number);
    return { Year, Month, Day };
  },
  season: (each, lag) => ({
    ...CALENDARS.digits(each, lag),
    "Valid from": date(7 * each.week + lag),
    "Valid to": date(7 * each.week + 13 + lag),
  }),
};

/** What tells the planes apart. */
const FLEETS = {
  none: (_, at) => ({ Flight: `XF${at}` }),
  designator: ({ kind }, at) => ({ Flight: `${["XF", "YG", "5Z"][kind]}${at}` }),
  code: ({ kind }, at) => ({ Flight: at, Airline: ["XF", "YG", "5Z"][kind] }),
  name: ({ kind }, at) => ({ Flight: at, Airline: ["Alfa Cargo", "Beta", "Gamma Air"][kind] }),
  type: ({ kind }, at) => ({ Flight: `XF${at}`, Aircraft: ["77F", "321", "B763"][kind] }),
  tail: ({ index }, at) => ({ Flight: `XF${at}`, Tail: `T${index}` }),
};

const isDated = (calendar) => calendar === "date";

/** Further columns of a table of stays, with the options that make them count. */
const EXTRAS = {
  none: [() => ({}), {}],
  station: [({ index, isMarked }) => ({ Station: index > 0 && isMarked ? "QQB" : "QQA" }), { hub: "QQA" }],
  status: [
    ({ index, isMarked }) => ({ Status: index > 0 && isMarked ? "Cancelled" : "On time" }),
    { cancelled: "skip" },
  ],
  cancelled: [({ index, isMarked }) => ({ Cancelled: Number(index > 0 && isMarked) }), { cancelled: "skip" }],
  offset: [({ arrive, stay, isMarked }) => ({ "Day offset": dayOf(arrive + stay) + Number(isMarked) }), {}],
  actual: [({ arrive, stay, block }) => ({ ATA: clock(arrive + (block % 25)), ATD: clock(arrive + stay + block) }), {}],
  delay: [({ kind }) => ({ Delay: ["30m", "2h", "5h"][kind] }), {}],
};

const SHAPES = {
  stays: (turns, { calendar, extra }) => ({
    rows: turns.map((each) => ({
      Flight: `XF${each.index}`,
      ...CALENDARS[calendar](each, 0),
      STA: clock(each.arrive),
      STD: clock(each.arrive + each.stay),
      ...EXTRAS[extra][0](each),
      ...(isDated(calendar) &&
        extra === "none" && { "Dep date": date(each.days[0] + dayOf(each.arrive + each.stay) + each.kind) }),
    })),
    options: EXTRAS[extra][1],
  }),
  movements: (turns, { calendar, fleet }) => ({
    rows: turns.flatMap((each) =>
      [each.arrive, each.arrive + each.stay].map((time, side) => ({
        ...FLEETS[fleet](each, 2 * each.index + side + 101),
        "A/D": "AD"[side],
        ...CALENDARS[calendar](each, dayOf(time)),
        Time: clock(time),
      })),
    ),
    options: {},
  }),
  flights: (turns, { calendar, fleet, extra }) => ({
    rows: turns.flatMap((each) =>
      [each.arrive - each.block, each.arrive + each.stay].map((time, side) => {
        // With offsets, a departure keeps the days of its arrival's flight.
        const lag = dayOf(extra === "offset" ? each.arrive - each.block : time);
        const far = `QQ${"BCD"[each.week % 3]}Z`;
        return {
          ...FLEETS[fleet](each, 2 * each.index + side + 101),
          From: side ? "QQAZ" : far,
          To: side ? far : "QQAZ",
          ...CALENDARS[calendar](each, lag),
          STD: clock(time),
          STA: clock(time + each.block),
          ...(extra === "offset" && {
            "Dep day offset": dayOf(time) - lag,
            "Arr day offset": dayOf(time + each.block) - lag,
          }),
        };
      }),
    ),
    options: { hub: "QQAZ" },
  }),
};

const keyOf = (choices) => fc.constantFrom(...Object.keys(choices));

/** `{ rows, options }`, each row an object from header to cell. */
export const cleanTable = fc
  .record({
    turns: fc.array(turn, { minLength: 2, maxLength: 9, size: "max" }),
    shape: keyOf(SHAPES),
    calendar: keyOf(CALENDARS),
    fleet: keyOf(FLEETS),
    extra: keyOf(EXTRAS),
    delay: fc.constantFrom(0, 120, 600),
  })
  .map(({ turns, shape, delay, ...choices }) => {
    const { rows, options } = SHAPES[shape](
      turns.map((each, index) => ({ ...each, index })),
      choices,
    );
    return { rows, options: { ...options, delay } };
  });
