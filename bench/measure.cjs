const { createHash } = require('node:crypto');

const WARM_UP = 3_000;
const TURN = 100;
const ROUNDS = 41;

const quantile = (values, share) => [...values].sort((a, b) => a - b)[Math.round((values.length - 1) * share)];
const median = (values) => quantile(values, 0.5);

/** Returns a function that gives the milliseconds since now: on the wall, and of CPU in all threads. It needs nothing around it, so its text can go into a test file. */
function startClock() {
  const [wall, cpu] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    return { wall: performance.now() - wall, cpu: (user + system) / 1_000 };
  };
}

/** Each round has an order of its own, the same in every run, so that none always follows the same other. */
function inTurn(items, round) {
  const lot = (index) => createHash('sha256').update(`${round} ${index}`).digest().readUInt32BE();
  return [...items.keys()].sort((a, b) => lot(a) - lot(b)).map((index) => items[index]);
}

/** Runs a job again and again, as the tests of one file would. Gives the mean, which counts its garbage collection. */
async function takeTurn(job) {
  const [end, readClock] = [performance.now() + TURN, startClock()];
  let runs = 0;
  for (; performance.now() < end; runs++) await job();
  const { wall, cpu } = readClock();
  // Lets the timers that clients started run outside another job's time.
  await new Promise((resolve) => setTimeout(resolve, 1));
  return { wall: wall / runs, cpu: cpu / runs };
}

/** Each job's times, one for each round. They take turns, so that a busy machine slows them all alike. */
async function interleaved(jobs) {
  // Every job warms Apollo's code, so without this the JIT would favour the job with the least code of its own.
  for (const job of Object.values(jobs)) {
    for (const end = performance.now() + WARM_UP; performance.now() < end;) await takeTurn(job);
  }

  const samples = Object.keys(jobs).map((name) => [name, []]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, times] of inTurn(samples, round)) times.push(await takeTurn(jobs[name]));
  }
  return Object.fromEntries(samples);
}

/** The range that holds the true median 95 times in 100, whatever the distribution. */
function rangeOfMedian(values) {
  const reach = Math.min(0.5, 0.98 / Math.sqrt(values.length));
  return [0.5 - reach, 0.5 + reach].map((share) => quantile(values, share).toFixed(2)).join(' to ');
}

/** Prints the median times by name, and the median of each round's ratio to the first name. */
function printTimes(title, samples) {
  const [base] = Object.values(samples);
  const column = (times, kind) => {
    const time = median(times.map((each) => each[kind]));
    const ratios = times.map((each, round) => each[kind] / base[round][kind]);
    const range = times === base ? '' : `(${rangeOfMedian(ratios)})`;
    return `${time.toFixed(time < 10 ? 2 : 1).padStart(9)} ms${median(ratios).toFixed(2).padStart(7)} × ${range.padEnd(17)}`;
  };
  console.log(`\n${title}`);
  for (const [name, times] of Object.entries(samples))
    console.log(`  ${name.padEnd(40)}${column(times, 'wall')}${'cpu' in times[0] ? `CPU${column(times, 'cpu')}` : ''}`);
}

module.exports = { interleaved, inTurn, median, printTimes, startClock };
