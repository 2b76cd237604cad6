#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import yargs from 'yargs';
import { InputError } from '../bindings/errors.js';
import { EXIT, type Command } from './command.js';

const COMMANDS: Record<string, string> = {
  solve: 'Find the Pareto front of plans, or the best plan for given weights',
  check: 'List the problems in a network; verify and re-score a result',
  generate: 'Write a seeded synthetic network, or a workbook to fill in',
  convert: 'Convert a network between JSON, a CSV folder and .xlsx',
  import: 'Make a hospitals, centers or landfills table from any list',
  forecast: 'Turn a symptom survey or patient counts into the waste table',
  infer: 'Run a MATLAB .fis model on rows of inputs',
  report: 'Write plans as a page, a workbook or a CSV folder',
  ui: 'Serve the planner page on this machine',
  metrics: 'Measure a front: NPS, MID, hypervolume, IGD+, spacing',
  compare: 'Compare algorithms over networks and seeds',
  tune: 'Tune an algorithm by the Taguchi method',
  sensitivity: 'Scale the waste or another field and see how the plans change',
  batch: 'Run many solves from a manifest; resumes where it stopped',
  worker: 'Take batch runs from a Redis queue',
};

async function main(args: string[]): Promise<void> {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  const parser = yargs(args).scriptName('medwaste').version(version).locale('en').strict().recommendCommands();
  for (const [name, summary] of Object.entries(COMMANDS)) {
    if (name !== args[0]) {
      parser.command(name, summary);
      continue;
    }
    // Only the command that runs is loaded, which keeps start-up short.
    const command: Command = (await import(`./commands/${name}.js`)).default;
    parser.command(`${name} ${command.positionals}`, summary, command.flags, async (flags) => {
      process.exitCode = await command.run(flags);
    });
  }
  await parser
    .demandCommand(1, 'Name a command')
    .fail((message, error) => {
      throw message ? new InputError({ place: '', cause: `${message} (see --help)` }) : error;
    })
    .parseAsync();
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  const badInput = error instanceof InputError;
  console.error(badInput ? error.message : `medwaste failed through a fault of its own: ${error}`);
  process.exitCode = badInput ? EXIT.badInput : EXIT.fault;
}
