/** Prints models/hub-week.csv: a generated week at a cargo hub, with a night sort, a day sort and long-haul freighters. */
import { formatClock } from "../src/schedule/time.js";
import { pick, seededRandom } from "../src/search/random.js";

const WAVES = [
  {
    from: 100,
    flights: 22,
    arrive: [1260, 1620],
    stay: [75, 210],
    ulds: [1, 3],
    days: ["12345..", "12345..", "1234..7", "1234..."],
  },
  {
    from: 300,
    flights: 10,
    arrive: [600, 750],
    stay: [150, 260],
    ulds: [1, 2],
    days: [".23456.", "12345..", "1.3.5.."],
  },
  {
    from: 700,
    flights: 10,
    arrive: [240, 1260],
    stay: [180, 480],
    ulds: [3, 6],
    days: ["1234567", ".2.4.6.", "1.3.5.7", ".....67", "..3...7"],
  },
];

const random = seededRandom(4);
const between = ([low, high]: number[], step = 1) => low + step * Math.floor((random() * (high - low + step)) / step);

console.log("flight,arrive,depart,days,quantity");
for (const wave of WAVES) {
  for (let flight = 0; flight < wave.flights; flight++) {
    const arrive = between(wave.arrive, 5);
    const times = [arrive, arrive + between(wave.stay, 5)].map(formatClock);
    console.log([`XF${wave.from + 2 * flight}`, ...times, pick(wave.days, random), between(wave.ulds)].join(","));
  }
}
