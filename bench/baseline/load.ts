import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { PROJECT } from '../suite.js';

/**
 * The pure-TypeScript baseline: an entry of assembly/ run as JavaScript, on typed arrays, with the scalar twin of
 * each SIMD kernel. Its exports take and return arrays where those of the Wasm build use addresses.
 */
export async function loadBaseline<Exports>(entry: string): Promise<Exports> {
  const { outputFiles } = await build({
    entryPoints: [join(PROJECT, entry)],
    bundle: true,
    write: false,
    format: 'esm',
    // Fields that start as undefined would make V8 box every number in them.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    inject: [join(PROJECT, 'bench/baseline/builtins.ts')],
    // As in the release build, assertions cost nothing.
    define: { ASC_NO_ASSERT: 'true' },
    pure: ['assert'],
    minifySyntax: true,
    plugins: [
      {
        name: 'twins',
        setup(bundler) {
          bundler.onResolve({ filter: /\.simd$/ }, ({ path, resolveDir }) => ({
            path: join(resolveDir, path.replace(/\.simd$/, '.scalar.ts')),
          }));
          bundler.onResolve({ filter: /(runtime|^\.)\/(arrays|host)$/ }, ({ path }) => ({
            path: join(PROJECT, `bench/baseline/${basename(path)}.ts`),
          }));
          // V8 decides for itself what to inline.
          bundler.onLoad({ filter: /assembly.*\.ts$/ }, async ({ path }) => ({
            contents: (await readFile(path, 'utf8')).replaceAll('@inline ', ''),
            loader: 'ts',
          }));
        },
      },
    ],
  });
  // The bundler declares with `var`, which V8 reloads on each use; it inlines through a `const`.
  const code = outputFiles[0].text.replace(/^var (?=(?:i32|doubles) = )/gm, 'const ');
  return import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`);
}
