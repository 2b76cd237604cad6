import './head-start.js';
import yargs, { type Argv } from 'yargs';
import { InputError } from '../bindings/model/errors.js';
import { printable } from '../bindings/model/format.js';
import { packageVersion } from '../bindings/platform/assets.node.js';
import { exhaustion } from '../bindings/platform/limits.node.js';
import { EXIT, type Command } from './command.js';
import { withFlagChecks } from './flags.js';
import { tell, terminalOf } from './print.js';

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

/** Only the command that runs is loaded, which keeps start-up short. */
async function addCommand(parser: Argv, name: string, args: string[]): Promise<void> {
  const command: Command = (await import(`./commands/${name}.ts`)).default;
  const declare = (subparser: Argv): Argv<object> => withFlagChecks(command.flags(subparser), args);
  parser.command(`${name} ${command.positionals}`.trim(), COMMANDS[name], declare, async (flags) => {
    process.exitCode = await command.run(flags);
  });
}

async function main(args: string[]): Promise<void> {
  const parser = yargs(args)
    .scriptName('medwaste')
    .version(packageVersion())
    .alias('help', 'h')
    .locale('en')
    .wrap(Math.min(120, terminalOf('stdout')?.columns || 100))
    // A file named 007 is not the number 7.
    .parserConfiguration({ 'parse-numbers': false, 'parse-positional-numbers': false, 'dot-notation': false })
    .strict()
    .recommendCommands();
  skipSpareHelp(parser);
  const [name] = args;
  const isKnown = Object.hasOwn(COMMANDS, name);
  if (isKnown) await addCommand(parser, name, args);
  else {
    for (const [other, summary] of Object.entries(COMMANDS)) {
      parser.command(other, summary, {}, () => {
        throw new InputError({ place: '', cause: `Put the command first: medwaste ${other} …` });
      });
    }
  }
  await parser
    .demandCommand(1, `Name a command: ${Object.keys(COMMANDS).join(', ')}`)
    .fail((message, error) => {
      if (!message || error instanceof InputError) throw error;
      throw new InputError({ place: '', cause: `${message} (see medwaste ${isKnown ? `${name} ` : ''}--help)` });
    })
    .parseAsync();
}

function fail(error: unknown): void {
  const known = error instanceof InputError ? error.message : exhaustion(error);
  const message = known ?? `medwaste failed through a fault of its own: ${error}`;
  tell(message.split('\n').map(printable).join('\n'));
  process.exitCode = known === undefined ? EXIT.fault : EXIT.badInput;
}

// Left to itself, Node would wait for V8 to finish optimising code that will never run again.
void main(process.argv.slice(2))
  .catch(fail)
  .then(() => process.exit());
