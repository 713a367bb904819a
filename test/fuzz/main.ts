// `npm run fuzz`: compares generated programs for as long as asked, and shrinks what it finds.

import { cac } from 'cac';
import { Campaign, describeFinding } from './campaign.ts';
import { Referee } from './referee.ts';

const cli = cac('npm run fuzz --')
  .option('--programs <count>', 'Stop after this many programs')
  .option('--seconds <count>', 'Stop after this long (default: 60, unless --programs is given)')
  .option('--seed <number>', 'The seed of the first round (default: random)')
  .option('--together <count>', 'Programs that share one file in each round', { default: 40 })
  .option('--alone <count>', 'Programs with a file of their own in each round', { default: 2 })
  .option('--mutated <count>', 'Damaged programs in each round', { default: 2 })
  .option('--findings <count>', 'Stop after this many disagreements', { default: 5 })
  .option('--shrink <seconds>', 'The longest time to spend on shrinking each', { default: 60 })
  .option('--level <0|1>', 'Only at -O0 (0), which is far quicker, or only optimised (1)')
  .help();
const { options } = cli.parse();
if (options.help) process.exit(0);
const { '--': _, ...given } = options;
for (const [name, value] of Object.entries(given)) {
  if (cli.globalCommand.hasOption(name) && Number.isInteger(value) && value >= 0) continue;
  console.error(`--${name} is not an option, or needs a whole number; see --help`);
  process.exit(2);
}

const {
  programs = Number.POSITIVE_INFINITY,
  seed: firstSeed = Math.floor(Math.random() * 1e9),
  together,
  alone,
  mutated,
} = options;
const seconds = options.seconds ?? (options.programs ? Number.POSITIVE_INFINITY : 60);
const started = Date.now();
const elapsed = (): number => Math.round((Date.now() - started) / 1000);
const referee = new Referee();
const campaign = new Campaign(
  referee,
  options.level === undefined ? undefined : [options.level === 0 ? 'plain' : 'optimised'],
);
const crashes = new Set<string>();
let disagreements = 0;

console.log(`Starting from --seed ${firstSeed}`);
for (
  let seed = firstSeed;
  campaign.compared < programs && elapsed() < seconds && disagreements < options.findings;
  seed++
) {
  for (const finding of await campaign.round(seed, { together, alone, mutated })) {
    disagreements++;
    if (crashes.has(finding.symptom)) continue;
    if (finding.symptom.startsWith('throws')) crashes.add(finding.symptom);
    console.log(`\n--- seed ${seed}\n${describeFinding(await campaign.shrunk(finding, options.shrink))}`);
  }
  if (process.stderr.isTTY) process.stderr.write(`${campaign.compared} programs, ${elapsed()} s\r`);
}
await referee.close();

const { counts } = campaign;
console.log(
  `${campaign.compared} programs and ${counts.mutated} damaged ones, in ${counts.files} files and ${elapsed()} s`,
);
console.log(
  `${counts.succeeds} succeed, ${counts.fails} fail, ${counts.refused} are refused; ${counts.undecided} more had no verdict`,
);
console.table(Object.fromEntries(campaign.passes));
console.log(`Disagreements: ${disagreements}`);
process.exitCode = disagreements > 0 ? 1 : 0;
