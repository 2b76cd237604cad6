// A transform for the compiler. Copying these helpers into every caller would make the binary a seventh larger, and no faster.
import binaryen from 'assemblyscript/binaryen';

const within = (owner, names) => names.split(' ').map((name) => `${owner}${name}`);

const PATTERNS = [
  ...within('assembly/runtime/arrays/', 'doubles floats ints bytes copy*'),
  ...within('*Clock#', '*Stage* enter'),
  ...within('*Random#', 'uniform below'),
  ...within('*Decoder#', 'value scoredValue isFeasible isWeighty settle trim moveTo toggle mark commit rollback'),
  ...within('*Pseudoflow#', 'penalty dualValue extraOverflow totalOverflow'),
  'assembly/runtime/grow/*',
  '~lib/rt/stub/*',
  '*#fill',
  '*Incumbent#*',
  '*Building#*',
];

export default class KeepWhole {
  afterCompile(module) {
    for (const pattern of PATTERNS) {
      binaryen.setPassArgument('no-inline', pattern);
      module.runPasses(['no-inline']);
    }
  }
}
