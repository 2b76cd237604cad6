// A transform for the compiler. Copying these helpers into every caller would make the binary a tenth larger, and no faster.
import binaryen from 'assemblyscript/binaryen';

const PATTERNS = [
  ...['doubles', 'floats', 'ints', 'bytes', 'copy*'].map((name) => `assembly/runtime/arrays/${name}`),
  ...[
    'assembly/runtime/grow/*',
    '~lib/rt/stub/*',
    '*#fill',
    '*Clock#*Stage*',
    '*Clock#enter',
    '*Incumbent#*',
    '*Building#*',
  ],
];

export default class KeepWhole {
  afterCompile(module) {
    for (const pattern of PATTERNS) {
      binaryen.setPassArgument('no-inline', pattern);
      module.runPasses(['no-inline']);
    }
  }
}
