// All that the command says. Short texts bypass Node's streams, which take longer to load than a small solve takes.
import { fstatSync, writeSync } from 'node:fs';
import { fileError } from '../bindings/files/disk.node.js';

const IS_WINDOWS = process.platform === 'win32';
const DESCRIPTORS = { stdout: 1, stderr: 2 };
type Output = keyof typeof DESCRIPTORS;

const ignore = (): void => undefined;

/** Each write is told of its own failure. Without a listener, the stream would also throw it. */
const streamOf = (output: Output): NodeJS.WriteStream => process[output].off('error', ignore).on('error', ignore);

/** The stream of an output, if that is a terminal. */
export function terminalOf(output: Output): NodeJS.WriteStream | undefined {
  const mayBe = IS_WINDOWS || fstatSync(DESCRIPTORS[output]).isCharacterDevice();
  return mayBe && process[output].isTTY ? streamOf(output) : undefined;
}

function write(output: Output, text: string): void {
  // Only the stream knows the encoding of a Windows console.
  if (IS_WINDOWS && terminalOf(output)) return void streamOf(output).write(text);
  for (let left = Buffer.from(text); left.length > 0;) {
    try {
      left = left.subarray(writeSync(DESCRIPTORS[output], left));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      // The pipe is full: wait a little for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** A reader such as `head` may close the pipe early; files are still written, and the exit status stands. */
function throwUnlessClosed(error: unknown): void {
  if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw fileError('standard output', error);
}

/** A line on standard output. */
export function print(text: string): void {
  try {
    write('stdout', `${text}\n`);
  } catch (error) {
    throwUnlessClosed(error);
  }
}

/** A line on standard error. */
export function tell(text: string): void {
  try {
    write('stderr', `${text}\n`);
  } catch {
    // There is nowhere left to report this.
  }
}

/** Writes chunks to standard output as fast as its reader takes them, and stops if the reader goes away. */
export async function printChunks(chunks: Iterable<string> | AsyncIterable<string>): Promise<void> {
  const stream = streamOf('stdout');
  for await (const chunk of chunks) {
    const error = await new Promise((written) => stream.write(chunk, written));
    if (error) return throwUnlessClosed(error);
  }
}
