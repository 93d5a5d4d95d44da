const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

const WARM_UP = 3_000;
const TURN = 100;
const ROUNDS = 21;

/** Runs a job again and again, as the tests of one file would. Gives the mean, which counts its garbage collection. */
async function takeTurn(job) {
  const start = performance.now();
  let runs = 0;
  for (; performance.now() - start < TURN; runs++) await job();
  const mean = (performance.now() - start) / runs;
  // Lets the timers that clients started run outside another job's time.
  await new Promise((resolve) => setTimeout(resolve, 1));
  return mean;
}

/** The median milliseconds of each job. They take turns, so that a busy machine slows them all alike. */
async function interleaved(jobs) {
  // Every job warms Apollo's code, so without this the JIT would favour the job with the least code of its own.
  for (const job of Object.values(jobs)) {
    for (const end = performance.now() + WARM_UP; performance.now() < end;) await takeTurn(job);
  }

  const samples = Object.keys(jobs).map((name) => [name, []]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, times] of samples) times.push(await takeTurn(jobs[name]));
  }
  return Object.fromEntries(samples.map(([name, times]) => [name, median(times)]));
}

/** Prints milliseconds by name, and each as a ratio to the first. */
function printTimes(title, times) {
  const [base] = Object.values(times);
  console.log(`\n${title}`);
  for (const [name, time] of Object.entries(times)) {
    console.log(
      `  ${name.padEnd(44)}${time.toFixed(time < 10 ? 3 : 1).padStart(9)} ms${(time / base).toFixed(2).padStart(9)} ×`,
    );
  }
}

module.exports = { interleaved, median, printTimes };
