// `npm run fuzz`: compares generated programs for as long as asked, and shrinks what it finds.

import { cac } from 'cac';
import { keepWasmCode } from '../../src/host/wasm-code.ts';
import { Campaign, describeFinding, PIPELINES } from './campaign.ts';
import type { Pipeline } from './compare.ts';
import { Referee } from './referee.ts';

const SUBJECTS = ['waits', 'loops', undefined, 'loops', undefined] as const;

const cli = cac('npm run fuzz --')
  .option('--programs <count>', 'Stop after this many programs')
  .option('--seconds <count>', 'Stop after this long (default: 60, unless --programs is given)')
  .option('--seed <number>', 'The seed of the first round (default: random)')
  .option('--together <count>', 'Programs that share one file in each round', { default: 40 })
  .option('--alone <count>', 'Programs with a file of their own in each round', { default: 2 })
  .option('--mutated <count>', 'Damaged programs in each round', { default: 2 })
  .option('--called <count>', 'Libraries in each round that JavaScript calls', { default: 2 })
  .option('--small', 'Write programs of one definition or loop, which are several times as quick')
  .option('--findings <count>', 'Stop after this many disagreements', { default: 5 })
  .option('--shrink <seconds>', 'The longest time to spend on shrinking each', { default: 60 })
  .option('--pipelines <names>', `Some of ${Object.keys(PIPELINES).join(',')}`, { default: 'plain,passes,optimised' })
  .help();
const { options } = cli.parse();
if (options.help) process.exit(0);
const { '--': _, pipelines: names, small, ...numbers } = options;
const pipelines = String(names).split(',') as Pipeline[];
const isCount = (name: string): boolean => !!cli.globalCommand.hasOption(name) && /^\d+$/.test(numbers[name]);
const wrong = pipelines.every((name) => Object.hasOwn(PIPELINES, name))
  ? Object.keys(numbers).find((name) => !isCount(name))
  : 'pipelines';
if (wrong) {
  console.error(`error: --${wrong} is not an option, or has a wrong value; see --help`);
  process.exit(2);
}

const {
  programs = Number.POSITIVE_INFINITY,
  seed: firstSeed = Math.floor(Math.random() * 1e9),
  together,
  alone,
  mutated,
  called,
} = options;
const seconds = options.seconds ?? (options.programs ? Number.POSITIVE_INFINITY : 60);
const started = Date.now();
const elapsed = (): number => Math.round((Date.now() - started) / 1000);
keepWasmCode();
const referee = new Referee();
const campaign = new Campaign(referee, pipelines);
const crashes = new Set<string>();
let disagreements = 0;

console.log(`Starting from --seed ${firstSeed}`);
for (
  let seed = firstSeed;
  campaign.compared < programs && elapsed() < seconds && disagreements < options.findings;
  seed++
) {
  for (const finding of await campaign.round(seed, {
    together,
    alone,
    mutated,
    called,
    isSmall: small === true,
    subject: SUBJECTS[seed % SUBJECTS.length],
  })) {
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
console.log(`${counts.calls} calls came from JavaScript`);
console.table(Object.fromEntries(campaign.passes));
console.log(`Disagreements: ${disagreements}`);
process.exitCode = disagreements > 0 ? 1 : 0;
