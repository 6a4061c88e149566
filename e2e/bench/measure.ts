export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export const median = (values) => percentile(values, 0.5);

export const ms = (value) => `${value.toFixed(2)} ms`;

export const mb = (bytes) => `${(bytes / 1e6).toFixed(2)} MB`;

/** With the collector's and the compiler's threads. */
function cpuMs(work, calls) {
  const before = process.cpuUsage();
  for (let call = 0; call < calls; call++) work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000 / calls;
}

/** The time of one warm call of each, round by round. They take turns, so that a slow spell falls on all. */
export function warmRounds(works, { rounds, batchMs }) {
  const batch = (work) => {
    const until = performance.now() + batchMs;
    let calls = 0;
    for (; performance.now() < until; calls++) work();
    return calls;
  };
  for (let round = 0; round < 3; round++) works.forEach(batch);
  const calls = works.map(batch);
  return Array.from({ length: rounds }, () => works.map((work, at) => cpuMs(work, calls[at])));
}

export const medians = (rounds) => rounds[0].map((_, at) => median(rounds.map((round) => round[at])));

/** The ratio is taken within each round: two medians could come from a fast spell and a slow one. */
export const compared = (rounds) => ({
  figures: medians(rounds),
  ratio: median(rounds.map(([small, large]) => large / small)),
});
