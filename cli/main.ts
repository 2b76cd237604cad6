import './head-start.js';
import yargs, { type Argv } from 'yargs';
import { InputError } from '../bindings/model/errors.js';
import { printable } from '../bindings/model/format.js';
import { fileError } from '../bindings/files/disk.node.js';
import { packageVersion } from '../bindings/platform/assets.node.js';
import { exhaustion } from '../bindings/platform/limits.node.js';
import { EXIT, type Command } from './command.js';
import { withFlagChecks } from './flags.js';

const COMMANDS: Record<string, string> = {
  solve: 'Find the Pareto front of plans, or the best plan for given weights',
  check: 'List the problems in a network; verify and re-score a result',
  explain: 'Say why a plan overflows, what more capacity is worth, and how it compares with today',
  generate: 'Write a seeded synthetic network, or a workbook to fill in',
  convert: 'Convert a network between JSON, a CSV folder and .xlsx, or write its MILP as .mps',
  import: 'Make a table of places, waste or links from any list',
  forecast: 'Turn a symptom survey or patient counts into the waste table',
  infer: 'Run a MATLAB .fis model on rows of inputs',
  report: 'Write plans as a page, a workbook, GeoJSON or a CSV folder',
  ui: 'Serve the planner page on this machine',
  metrics: 'Measure a front: NPS, MID, hypervolume, IGD+, spacing',
  compare: 'Compare algorithms over networks and seeds',
  tune: 'Tune an algorithm by the Taguchi method',
  sensitivity: 'Scale the waste or another field and see how the plans change',
  batch: 'Run many solves from a manifest; resumes where it stopped',
  worker: 'Take batch runs from a Redis queue',
};

/** yargs lays out the whole help on every run, to show it if the command fails. Our failures never show it. */
function skipSpareHelp(parser: Argv): void {
  type Internals = { getInternalMethods(): { getUsageInstance(): { cacheHelpMessage(): void } } };
  (parser as unknown as Internals).getInternalMethods().getUsageInstance().cacheHelpMessage = () => undefined;
}

async function main(args: string[]): Promise<void> {
  const parser = yargs(args)
    .scriptName('medwaste')
    .version(packageVersion())
    .alias('help', 'h')
    .locale('en')
    .wrap(Math.min(120, process.stdout.columns || 100))
    // A file named 007 is not the number 7.
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .strict()
    .recommendCommands();
  skipSpareHelp(parser);
  for (const [name, summary] of Object.entries(COMMANDS)) {
    if (name !== args[0]) {
      parser.command(name, summary, {}, () => {
        throw new InputError({ place: '', cause: `Put the command first: medwaste ${name} …` });
      });
      continue;
    }
    // Only the command that runs is loaded, which keeps start-up short.
    const command: Command = (await import(`./commands/${name}.ts`)).default;
    const declare = (subparser: Argv): Argv<object> => withFlagChecks(command.flags(subparser), args);
    parser.command(`${name} ${command.positionals}`.trim(), summary, declare, async (flags) => {
      process.exitCode = await command.run(flags);
    });
  }
  await parser
    .demandCommand(1, `Name a command: ${Object.keys(COMMANDS).join(', ')}`)
    .fail((message, error) => {
      if (!message || error instanceof InputError) throw error;
      const name = Object.hasOwn(COMMANDS, args[0]) ? `${args[0]} ` : '';
      throw new InputError({ place: '', cause: `${message} (see medwaste ${name}--help)` });
    })
    .parseAsync();
}

function fail(error: unknown): void {
  const known = error instanceof InputError ? error.message : exhaustion(error);
  const message = known ?? `medwaste failed through a fault of its own: ${error}`;
  console.error(message.split('\n').map(printable).join('\n'));
  process.exitCode = known === undefined ? EXIT.fault : EXIT.badInput;
}

// A reader such as `head` may close the pipe early; files are still written, and the exit status stands.
process.stderr.on('error', () => undefined);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  fail(fileError('standard output', error));
  process.exit();
});

/** Left to itself, Node would wait for V8 to finish optimising code that will never run again. */
async function leave(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((flushed) => stream.write('', flushed));
  }
  // A stream tells of a failed write only on a later turn.
  setImmediate(() => process.exit());
}

void main(process.argv.slice(2)).catch(fail).then(leave);
