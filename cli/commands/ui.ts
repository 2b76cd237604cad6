import { once } from 'node:events';
import { print, tell } from '../print.js';
import { PLANNER_FOLDER, serveFolder } from '../static-server.js';
import { defineCommand, EXIT } from '../command.js';
import { interruptSignal } from '../interrupt.js';

export default defineCommand({
  positionals: '',
  flags: (parser) =>
    parser.option('port', {
      type: 'number',
      default: 0,
      requiresArg: true,
      describe: 'The port on 127.0.0.1; 0 takes any free one',
    }),
  async run({ port }) {
    const server = await serveFolder(PLANNER_FOLDER, port);
    const stop = once(interruptSignal(), 'abort');
    print(server.url);
    tell('Open this address in a browser. Your files stay on this machine. Ctrl-C ends the server.');
    await stop;
    await server.close();
    return EXIT.done;
  },
});
