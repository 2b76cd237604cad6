import { InputError, type Problem } from '../../bindings/model/errors.js';
import { counted, listed } from '../../bindings/model/format.js';
import { remarksOn } from '../../bindings/model/network/remarks.js';
import type { Rules } from '../../bindings/model/network/types.js';
import { writeWhole } from '../../bindings/files/disk.node.js';
import { loadNetwork, loadResult } from '../../bindings/files/load.node.js';
import { checkOutputs } from '../../bindings/files/outputs.node.js';
import { frontProblems, judgePlans, networkOf } from '../../bindings/model/result/check.js';
import { resultJson } from '../../bindings/model/result/json.js';
import { describeVerdicts, rescore } from '../../bindings/model/result/rescore.js';
import { describeNetwork } from '../../bindings/solve/summary.js';
import { defineCommand, EXIT, EXIT_OF_STATUS } from '../command.js';
import { flagOf } from '../flags.js';
import { print, tell } from '../print.js';
import { blamingFlags, RULE_FLAGS, ruleFlags } from '../rule-flags.js';
import { solveOptions } from '../solve-flags.js';
import { planningOptions, tableFlags } from '../table-flags.js';

const MOST_LISTED = 200;

/** The plans of a front tend to share their faults, so a long list is cut short. */
function refusal(problems: Problem[]): InputError {
  const rest = problems.length - MOST_LISTED;
  const more = rest > 0 ? [{ place: '', cause: `… and ${counted(rest, 'more problem')}` }] : [];
  return new InputError([...problems.slice(0, MOST_LISTED), ...more]);
}

export default defineCommand({
  positionals: '<network> [result]',
  flags: (parser) =>
    ruleFlags(tableFlags(parser), RULE_FLAGS)
      .positional('network', { type: 'string', demandOption: true, describe: 'JSON, a folder of CSV files or .xlsx' })
      .positional('result', { type: 'string', describe: 'A result for this network, also one edited by hand' })
      .option('out', { type: 'string', describe: 'Write the result with its recomputed figures to this JSON file' }),
  async run(args) {
    if (args.out !== undefined && args.result === undefined) {
      throw new InputError({ place: '--out', cause: 'needs a result to re-score' });
    }
    const { rules } = await solveOptions(args);
    if (rules && args.result !== undefined) {
      const cause = 'is for a network alone; a result is checked under the rules that it holds';
      throw new InputError(Object.keys(rules).map((name) => ({ place: flagOf(name), cause })));
    }
    await checkOutputs([args.out], [args.network, args.result]);
    const options = planningOptions(args);
    const given = await loadNetwork(args.network, options);
    const network = await blamingFlags({ rules }, () => networkOf(given, { rules }));
    const { length } = options.warnings;
    const caution = length > 0 ? ` Read the ${counted(length, 'warning')} before you plan on it.` : '';
    print(`${describeNetwork(network)}\nThe network is valid.${caution}`);
    for (const remark of remarksOn(network)) tell(`Note: ${remark}`);
    if (args.result === undefined) return EXIT.done;

    const stated = await loadResult(args.result);
    const verdicts = judgePlans(network, stated);
    for (const [name, value] of Object.entries(stated.rules ?? {})) {
      const own = network.rules?.[name as keyof Rules];
      if (own !== value)
        tell(`Note: The result is checked with its own ${name}, ${value}; the network has ${own ?? 'none'}`);
    }
    print(`\n${describeVerdicts(verdicts)}\n`);
    const broken = verdicts.flatMap((verdict) => verdict.broken);
    const misstated = [...verdicts.flatMap((verdict) => verdict.misstated), ...frontProblems(stated)];
    if (broken.length > 0 || (verdicts.length === 0 && misstated.length > 0)) throw refusal([...broken, ...misstated]);
    if (args.out === undefined) {
      const hint = { place: '', cause: 'Every plan is feasible; --out FILE writes the result with the right figures.' };
      if (misstated.length > 0) throw refusal([...misstated, hint]);
      print('The result is sound.');
      return EXIT.done;
    }

    const { result, dropped } = rescore(stated, verdicts);
    await writeWhole(args.out, resultJson(result));
    const numbers = dropped.map((i) => String(i + 1));
    if (dropped.length > 0) tell(`Left out, as dominated or overflowing more: plan ${listed(numbers, 20)}`);
    print('The result is written with these figures.');
    return EXIT_OF_STATUS[result.status];
  },
});
