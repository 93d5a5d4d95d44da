const median = (values) => [...values].sort((a, b) => a - b)[values.length >> 1];

async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * The median milliseconds of each job. They take turns, round after round, so that a busy machine slows
 * them all alike. In each round a job runs again and again for a while, as the tests of one file would.
 */
async function interleaved(jobs, { rounds = 25, turn = 40 } = {}) {
  const WARM_UP_ROUNDS = 5;
  const samples = new Map(Object.keys(jobs).map((name) => [name, []]));
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      const times = [];
      const end = performance.now() + turn;
      do times.push(await timeOf(job));
      while (performance.now() < end);
      if (round >= 0) samples.get(name).push(median(times));
      // Lets the timers that clients started run outside another job's time.
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
  return Object.fromEntries([...samples].map(([name, times]) => [name, median(times)]));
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
