import { describe, expect, test } from "vitest";
import { readList, readNetwork, readSchedule } from "../../src/io/index.js";
import { solve } from "../../src/network/index.js";
import { validate } from "../../src/network/validate.js";
import { seededRandom } from "../../src/search/random.js";
import { carrier, leg, lines, peakOf, visitsOf, workbook } from "../support/files.js";
import { refusal } from "../support/helpers.js";

const list = (...rows) => lines("Flight,From,To,STD,STA", ...rows);
const SHUTTLE = list("XF1,P1,P2,06:00,07:00", "XF2,P2,P1,08:00,09:00");

const networkOf = async (input, options = {}) => (await readNetwork(input, options)).network;
const poolOf = async (input, options = {}) => (await solve(await networkOf(input, options))).containers;
const messageOf = async (input, options = {}) => (await refusal(() => readNetwork(input, options))).message;
const flightsOf = async (input, options = {}) =>
  (await networkOf(input, options)).flights.map(({ id, from, to, depart, arrive, days }) =>
    [id, from, to, depart, arrive, days?.join("")].filter(Boolean).join(" "),
  );

/** Each departure as `from to minute length`, with the minute on the clock of the station `anchor`. */
function departuresOf(network, anchor) {
  const { departures, stations, period } = validate(network);
  const { utcOffset } = stations.find(({ id }) => id === anchor);
  const minuteOf = (time) => (period === Infinity ? time + utcOffset : (time + utcOffset + 2 * period) % period);
  return departures
    .map(
      ({ time, flight: { from, to, length } }) => `${stations[from].id} ${stations[to].id} ${minuteOf(time)} ${length}`,
    )
    .sort();
}

describe("one generated week in UTC, written in local times", () => {
  // Offsets in January, and minutes in the air, from the airlines' timetables and not from the reader's table.
  const OFFSETS = { HKG: 480, FRA: 60, ANC: -540, NRT: 540, DEL: 330, ORD: -360, SYD: 660, LAX: -480 };
  const ROUTES = Object.entries({
    "HKG FRA": 760,
    "HKG ANC": 590,
    "NRT ANC": 410,
    "HKG NRT": 250,
    "DEL HKG": 320,
    "FRA ORD": 540,
    "ANC ORD": 360,
    "SYD LAX": 860,
    "HKG SYD": 550,
  });
  /** 2026-01-12, a Monday. */
  const MONDAY = Date.UTC(2026, 0, 12) / 60_000;
  const iso = (minutes) => new Date((MONDAY + minutes) * 60_000).toISOString().slice(0, 16);
  const clock = (minutes) => iso(minutes).slice(11);
  const weekday = (minutes) => (Math.floor(minutes / 1440 + 7) % 7) + 1;
  const zone = (offset) => (offset < 0 ? "-" : "+") + clock(Math.abs(offset));
  const madeUp = (station) => `S${Object.keys(OFFSETS).indexOf(station)}`;

  function weekOf(seed) {
    const random = seededRandom(seed);
    return ROUTES.flatMap(([route, length]) =>
      [route.split(" "), route.split(" ").reverse()].map(([from, to]) => {
        const utc = 5 * Math.floor(random() * 2016);
        return { from, to, utc, length, leaves: utc + OFFSETS[from], lands: utc + length + OFFSETS[to] };
      }),
    ).map((flight, index) => ({ ...flight, id: index + 1 }));
  }
  const table =
    (header, cells, name = (station) => station) =>
    (flights) =>
      lines(`Flight,From,To,${header}`, ...flights.map((f) => `XF${f.id},${name(f.from)},${name(f.to)},${cells(f)}`));
  const weekly = ({ leaves, lands }) => `${clock(leaves)},${clock(lands)},${weekday(leaves)}`;
  const ssim = (flights) =>
    lines(
      carrier("L", "01JAN2631JAN26"),
      ...flights.map(({ id, from, to, leaves, lands }) =>
        leg({
          flight: id,
          from,
          to,
          depart: clock(leaves).replace(":", ""),
          arrive: clock(lands).replace(":", ""),
          dates: "01JAN2631JAN26",
          days: String(weekday(leaves)).padStart(weekday(leaves)).padEnd(7),
          offsets: [from, to].map((station) => zone(OFFSETS[station]).replace(":", "")),
        }),
      ),
    );

  test.each([
    ["by the airports' zones", table("STD,STA,Days", weekly), {}],
    [
      "with dates of departure",
      table("Date,STD,STA", (f) => `${iso(f.leaves).replace("T", ",")},${clock(f.lands)}`),
      {},
    ],
    ["with both dates", table("Departure,Arrival", (f) => `${iso(f.leaves)},${iso(f.lands)}`), {}],
    [
      "with durations alone",
      table("STD,Days,Block Time", (f) => `${clock(f.leaves)},${weekday(f.leaves)},${f.length}`),
      {},
    ],
    [
      "at made-up stations, by durations",
      table("STD,STA,Days,Duration", (f) => `${weekly(f)},${f.length}`, madeUp),
      { madeUp },
    ],
    [
      "at made-up stations, by offsets",
      table(
        "STD,STA,Days,Dep UTC Offset,Arr UTC Offset",
        (f) => `${weekly(f)},${zone(OFFSETS[f.from])},${zone(OFFSETS[f.to])}`,
        madeUp,
      ),
      { madeUp },
    ],
    [
      "with offsets on the times",
      table(
        "Departure,Arrival",
        (f) => `${iso(f.leaves)}${zone(OFFSETS[f.from])},${iso(f.lands)}${zone(OFFSETS[f.to])}`,
      ),
      {},
    ],
    ["as SSIM", ssim, { week: "2026-01-14" }],
  ])("%s, is that week again", async (what, write, { madeUp: name = (station) => station, ...options }) => {
    for (const seed of [1, 2]) {
      // With no zones, a duration cannot tell which side of the date line a station is on.
      const flights = weekOf(seed).filter(({ from, to }) => !/by durations/.test(what) || !/ANC|LAX/.test(from + to));
      const network = await networkOf(write(flights), options);
      const minuteOf = (utc) => (network.period === "once" ? MONDAY + utc + 480 : (utc + 480) % 10_080);
      expect(departuresOf(network, name("HKG"))).toEqual(
        flights.map(({ from, to, utc, length }) => `${name(from)} ${name(to)} ${minuteOf(utc)} ${length}`).sort(),
      );
    }
  });

  test("a dated flight takes the offset of its date", async () => {
    const text = lines(
      "Flight,From,To,Date,STD,STA",
      ...["2026-03-27", "2026-03-30"].flatMap((date) => [
        `XF1,FRA,DXB,${date},10:00,19:00`,
        `XF2,DXB,HKG,${date},09:00,20:30`,
      ]),
    );
    expect((await flightsOf(text)).filter((flight) => flight.includes("FRA"))).toEqual([
      "XF1 FRA DXB 2026-03-27T09:00Z 2026-03-27T15:00Z",
      "XF1#2 FRA DXB 2026-03-30T08:00Z 2026-03-30T15:00Z",
    ]);
  });
});

describe("a flight list", () => {
  test("gives the fewest aircraft, with a lead and a delay", async () => {
    expect(await flightsOf(SHUTTLE)).toEqual(["XF1 P1 P2 06:00 07:00", "XF2 P2 P1 08:00 09:00"]);
    expect([
      await poolOf(SHUTTLE, { delay: "30m", lead: 30 }),
      await poolOf(SHUTTLE, { delay: "31m", lead: 30 }),
    ]).toEqual([1, 2]);
  });

  test("has quantities from 0, positions and prices, which a hub does not read", async () => {
    const text = lines(
      "Flight,From,To,STD,STA,ULDs,Positions,Price",
      "XF1,P1,P2,06:00,07:00,3,4,2",
      "XF2,P2,P1,08:00,09:00,0,3,1.5",
    );
    expect(await solve(await networkOf(text))).toMatchObject({ containers: 3, cost: 3 + 6 + 4.5 });
    expect((await readSchedule(text, { hub: "P2" })).understood.ignored).toEqual(["Positions", "Price"]);
  });

  test("may be a workbook, or several files, or one week of a season", async () => {
    const expected = await flightsOf(SHUTTLE);
    const [header, ...rows] = SHUTTLE.split("\n");
    expect(await flightsOf(await workbook({ Flights: [header, ...rows].map((row) => row.split(",")) }))).toEqual(
      expected,
    );
    expect(await flightsOf(rows.map((row) => lines(header, row)))).toEqual(expected);
    const season = lines(
      `${header},Days,Valid From,Valid To`,
      `${rows[0]},1.3....,2026-03-02,2026-03-15`,
      `${rows[1]},1.3....,2026-03-02,2026-03-10`,
    );
    expect(await flightsOf(season)).toHaveLength(7);
    expect(await flightsOf(season, { week: "2026-03-11" })).toEqual([`${expected[0]} 13`, `${expected[1]} 1`]);
  });

  test("counts a repeated row once, but not two flights that share a minute", async () => {
    expect(await flightsOf(lines(SHUTTLE, "XF1,P1,P2,06:00,07:00", "XF1,P3,P2,06:00,07:00"))).toHaveLength(3);
  });

  test("is read as flown", async () => {
    const text = lines(
      "Flight,From,To,STD,STA,ATD,ATA",
      "XF1,P1,P2,06:00,07:00,06:50,08:10",
      "XF2,P2,P1,08:00,09:00,08:00,08:55",
    );
    expect(await flightsOf(text, { actual: true })).toEqual(["XF1 P1 P2 06:50 08:10", "XF2 P2 P1 08:00 08:55"]);
  });

  test("may be one station's arrivals and departures, with their durations", async () => {
    const text = lines(
      "Flight,Station,A/D,From,To,Time,Block Time",
      "XF1,JFK,A,LAX,JFK,06:10,5:20",
      "XF2,JFK,D,JFK,LAX,09:00,6:10",
    );
    expect(await flightsOf(text)).toEqual(["XF1 LAX JFK 00:50 06:10", "XF2 JFK LAX 09:00 15:10"]);
  });

  test("lands before it leaves only where its times are known to be local", async () => {
    const text = list("XF1,P1,P2,20:00,09:00+0", "XF2,P2,P1,12:00,13:00+1");
    expect(await messageOf(text)).toMatch(
      /row 2, column "STA": "09:00\+0" is not after the departure.*clocks: "local"/,
    );
    const { flights } = validate(await networkOf(text, { clocks: "local" }));
    expect(flights.map(({ length }) => length)).toEqual([420, 420]);
  });
});

describe("a doubt", () => {
  const doubtsOf = async (input, options = {}) => (await readNetwork(input, options)).doubts;

  test("is weighed by the whole network, with its terms", async () => {
    const text = lines(
      "Flight,From,To,STD,STA,Status",
      "XF1,P1,P2,06:00,07:00,",
      "XF2,P2,P1,12:00,13:00,",
      "XF3,P2,P3,08:00,09:00,Cancelled",
      "XF4,P3,P2,10:00,11:00,Cancelled",
    );
    expect(await doubtsOf(text)).toEqual([]);
    const [doubt] = await doubtsOf(text, { delay: "90m" });
    expect(doubt).toMatchObject({ about: "cancelled", containers: 1 });
    expect(await poolOf(text, { delay: "90m", ...doubt.instead })).toBe(1);
    expect(await messageOf(text, { delay: "90m", strict: true })).toContain('accept: ["cancelled"]');
  });

  test("stands with no number where types must be chosen", async () => {
    const text = lines("Flight,From,To,STD,STA,Status", "XF1,P1,P2,06:00,07:00,", "XF2,P2,P1,12:00,13:00,Cancelled");
    expect((await doubtsOf(text))[0].message).toContain("it does not balance");
    expect((await doubtsOf(text, { types: [{ id: "a" }, { id: "b" }] }))[0].message).toContain(
      "may give another count",
    );
  });

  test("is raised where an unknown zone could change a day of arrival, and that the pool", async () => {
    const text = list("XF1,P1,P2,10:00,09:50", "XF2,P2,P1,11:00,12:50");
    expect(await poolOf(text)).toBe(2);
    expect((await doubtsOf(text))[0]).toMatchObject({
      about: "offsets",
      message: expect.stringContaining("a day earlier it gives 1."),
    });
    expect(await doubtsOf(text, { clocks: "one" })).toEqual([]);
    expect(await doubtsOf(text.replace("09:50", "09:50+1"), { accept: ["offsets"] })).toEqual([]);
    const weekly = lines("Flight,From,To,STD,STA,Days", "XF1,P1,P2,10:00,09:50,Mon", "XF2,P2,P1,11:00,12:50,Fri");
    expect([await doubtsOf(weekly), await doubtsOf(SHUTTLE)]).toEqual([[], []]);
  });
});

describe("aircraft", () => {
  const text = lines("Flight,From,To,STD,STA,Aircraft", "XF1,P1,P2,06:00,07:00,77f", "XF2,P2,P1,08:00,09:00,77F");
  const aircraft = [
    { aircraft: "77F", type: "PMC", quantity: 20, positions: 27 },
    { aircraft: "77F", type: "AKE", quantity: 8, positions: 14 },
  ];

  test.each([
    lines("Aircraft,Container type,Quantity,Positions", "77F,PMC,20,27", "77F,AKE,8,14"),
    lines("A/C Type;ULD;ULDs;Pos", "77F;PMC;20;27", "77F;AKE;8;14"),
    lines("Equipment,PMC,PMC positions,AKE qty,Positions (AKE)", "77F,20,27,8,14"),
    JSON.stringify(aircraft),
    JSON.stringify({ aircraft }),
  ])("are listed as %j", async (file) => {
    expect(await readList(file, "aircraft")).toEqual({ items: aircraft, warnings: [] });
  });

  test("make a flight for each type of container", async () => {
    const network = await networkOf(text, { aircraft });
    expect(network.flights.slice(0, 2)).toMatchObject([
      { id: "XF1/PMC", types: ["PMC"], quantity: 20, positions: 27 },
      { id: "XF1/AKE", types: ["AKE"], quantity: 8, positions: 14 },
    ]);
    expect((await solve(network)).containers).toBe(28);
  });

  test("load a hub's visits too, from flights or from stays", async () => {
    expect(await visitsOf(text, { hub: "P2", aircraft })).toEqual([
      "XF1/PMC 07:00 08:00 ×20",
      "XF1/AKE 07:00 08:00 ×8",
    ]);
    const stays = lines(
      "Flight,STA,STD,Aircraft,ULDs",
      "XF1,06:00,08:00,77F,",
      "XF3,07:00,09:00,320,",
      "XF5,07:00,09:00,77F,2",
    );
    expect(await peakOf(stays, { aircraft: [...aircraft, { aircraft: "*", quantity: 0 }] })).toBe(30);
  });

  test("give way to a row's own quantity", async () => {
    const own = lines("Flight,From,To,STD,STA,Aircraft,ULDs,ULD Type", "XF1,P1,P2,06:00,07:00,77F,3,AKE");
    expect((await networkOf(own, { aircraft })).flights).toMatchObject([{ id: "XF1", quantity: 3, positions: 14 }]);
    expect(await messageOf(own.replace(",AKE", ","), { aircraft })).toContain('could be for "PMC" or "AKE"');
  });

  test.each([
    [text.replace("77f", "748"), { aircraft }, /options.aircraft: it has no load for "748"/],
    [text, { aircraft: [{ aircraft: "*", quantity: 0 }] }, /nothing to count. The load of \* went to "77F"/],
    [SHUTTLE, { aircraft }, /has no column of aircraft types/],
    [text, { aircraft, types: [{ id: "AKE" }] }, /options.aircraft\[0\].type: "PMC" is not a type/],
    [text, { aircraft: [aircraft[0], aircraft[0]] }, /aircraft\[1\]: "77F" is listed earlier/],
  ])("are refused (%#)", async (input, options, message) => expect(await messageOf(input, options)).toMatch(message));
});

describe("terms", () => {
  test("come from tables", async () => {
    const transfers = lines("From,To,Hours,Cost,Both ways", "p1,P2,1.5,20,yes", "*,P1,12,,", "Total,,13.5,20,");
    expect((await readList(transfers, "transfers")).items).toEqual([
      { from: "p1", to: "P2", duration: 90, price: 20 },
      { from: "P2", to: "p1", duration: 90, price: 20 },
      { to: "P1", duration: 720 },
    ]);
    expect((await readList(lines("Station,Lead,Delay", "P1,3h,"), "stations")).items).toEqual([
      { id: "P1", lead: 180 },
    ]);
    expect((await readList(lines("Type,Cost,Stack", "PMC,9,10"), "types")).items).toEqual([
      { id: "PMC", cost: 9, stack: 10 },
    ]);
    expect((await refusal(() => readList(lines("Frm,To,Hours", "P1,P2,1"), "transfers"))).message).toContain(
      "no column for from",
    );
    expect((await refusal(() => readList(lines("From,To,Hours", "P1,P2,-1"), "transfers"))).message).toContain(
      'row 2, column "Hours"',
    );
  });

  test.each([
    [["From,To,Hours", "P1,,1", "P1,,1"], 'An empty "to"'],
    [["From,Hours", "P1,1", "P1,1"], 'A missing "to"'],
  ])("warn once of a transfer's end that is left out: %s", async (rows, warning) => {
    const { items, warnings } = await readList(lines(...rows), "transfers");
    expect(items[0]).toEqual({ from: "P1", duration: 60 });
    expect(warnings).toEqual([expect.stringContaining(warning)]);
  });

  test("are put into JSON as into a table", async () => {
    const flights = [{ from: "Rtd", to: "Asd", depart: "06:00", arrive: "07:00" }];
    const file = JSON.stringify({
      lead: 5,
      flights,
      stations: [{ id: "Rtd", lead: 9, delay: 9 }],
      transfers: [{ duration: 99 }],
    });
    const terms = {
      lead: "1h",
      positions: 3,
      stations: [{ id: "RTD", lead: 7 }, { id: "Depot" }],
      transfers: [{ from: "ASD", to: "depot", duration: 5 }],
    };
    expect(await networkOf(file, terms)).toEqual({
      lead: "1h",
      flights: [{ ...flights[0], positions: 3 }],
      stations: [{ id: "Rtd", lead: 7, delay: 9 }, { id: "Depot" }],
      transfers: [{ duration: 99 }, { from: "Asd", to: "Depot", duration: 5 }],
    });
    expect((await readNetwork(SHUTTLE, { stations: [{ id: "P1" }, { id: "P9" }] })).warnings.join()).toContain(
      'names "P9"',
    );
  });
});

describe("a refusal", () => {
  const years = Array.from({ length: 200 }, (_, n) => `XF${n},P1,P2,06:00,07:00,2026-01-01,2036-01-${10 + (n % 9)}`);

  test.each([
    [list("XF1,P1,,06:00,07:00"), {}, /row 2, column "To": an empty cell is not a station/],
    [list("XF1,N/A,P2,06:00,07:00"), {}, /column "From": "N\/A" is not a station/],
    [list("XF1,P1,P2,2026-03-02 10:00,2026-03-02 08:00"), {}, /row 2, column "STA".* is not after the departure/],
    [
      list("XF1,FRA,HKG,2026-03-02 10:00,2026-03-02 05:00", "XF2,HKG,FRA,2026-03-04 10:00,2026-03-04 16:00"),
      {},
      /row 2.*lands 12h before it leaves/,
    ],
    [
      lines("Flight,From,To,STD,Duration", "XF1,P1,P2,06:00,-1:00", "XF2,P2,P1,08:00,1:00"),
      {},
      /row 2, column "Duration"/,
    ],
    [
      SHUTTLE,
      { transfers: [{ from: "P1", to: "P3", duration: 9 }] },
      /options.transfers\[0\].to: "P3" is not a station/,
    ],
    [SHUTTLE, { stations: [{ id: "P3", lead: 9 }] }, /options.stations\[0\].id: "P3" is not a station/],
    [SHUTTLE, { hub: "P1" }, /options.hub: a network has all/],
    [SHUTTLE, { shift: { later: 5 } }, /options.shift: .*cannot be retimed/],
    [lines("Flight,STA,STD", "XF1,06:00,07:00"), {}, /lists stays at one hub.*read it as a hub/],
    [list("XF1,JFK,PVG,08:00,06:00", "XF3,ORD,HKG,12:00,09:00"), {}, /look like stays at one hub/],
    [lines("Flight,A/D,Time", "XF1,A,06:00", "XF2,D,07:00"), {}, /arrivals or departures at one station/],
    ["0110".repeat(6), {}, /grid of the hours at one hub/],
    ['{"visits": []}', {}, /schedule of one hub.*readSchedule/],
    [lines("Flight,From,To,STD,STA,Valid From,Valid To", ...years), {}, /limit of 500,000.*take one week/],
    [
      list(...Array.from({ length: 2501 }, (_, n) => `XF1,P${n},Q${n},06:00,07:00`)),
      {},
      /stations: that is past the limit of 5,000/,
    ],
  ])("says where and why (%#)", async (input, options, message) =>
    expect(await messageOf(input, options)).toMatch(message),
  );

  test("sends a network's JSON from the hub's reader to its own", async () => {
    const file = JSON.stringify(await networkOf(SHUTTLE));
    expect((await refusal(() => readSchedule(file))).message).toContain("Use freight network");
  });
});
