import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build, createServer } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../cli/static-server.js';
import { forecast } from '../../dist/bindings/forecast/index.js';
import { solve } from '../../dist/bindings/index.js';
import { explain } from '../../dist/bindings/solve/explain/index.js';
import { generateNetwork } from '../../dist/bindings/research/index.js';
import { PROJECT } from '../support/needs.js';
import { example, visit } from './browser.js';

const app = realpathSync(mkdtempSync(join(tmpdir(), 'medwaste-app-')));
const installed = join(app, 'node_modules/medwaste');
let inNode;

/** Unpacks the packed package into an app, with none of its dependencies: a page must need none. */
beforeAll(async () => {
  // Packing a copy without scripts keeps `prepare` from rebuilding dist/ under the other tests.
  const source = join(app, 'source');
  const manifest = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  for (const path of manifest.files.filter((path) => existsSync(join(PROJECT, path)))) {
    cpSync(join(PROJECT, path), join(source, path), { recursive: true });
  }
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const packed = execFileSync('npm', ['pack', '--silent', '--offline'], { cwd: source, encoding: 'utf8' }).trim();
  mkdirSync(installed, { recursive: true });
  execFileSync('tar', ['-xzf', join(source, packed), '-C', installed, '--strip-components=1']);
  cpSync(join(installed, 'examples'), join(app, 'examples'), { recursive: true });
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }');
  inNode = await solve(example(), { seed: 1, threads: 1 });
});
afterAll(() => rmSync(app, { recursive: true, force: true }));

async function host(folder) {
  writeFileSync(join(folder, 'favicon.ico'), '');
  const server = await serveFolder(folder);
  onTestFinished(server.close);
  return server.url;
}

const HOSTS = {
  async dev(root) {
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0 },
    });
    onTestFinished(() => server.close());
    return (await server.listen()).resolvedUrls.local[0];
  },
  async build(root) {
    await build({ root, configFile: false, logLevel: 'error' });
    return host(join(root, 'dist'));
  },
};

async function expectAnswer(page) {
  const { plans, recommended } = inNode;
  const answer = `${plans.length} plans; the recommended one costs ${plans[recommended].cost.toFixed(2)}`;
  expect(await page.getByText('the recommended one').innerText()).toBe(answer);
}

test('the plain script example runs from the packed package', async (context) => {
  await expectAnswer(await visit(context, `${await host(installed)}examples/embed-script.html`));
});

test.for(['dev', 'build'])('the Vite example runs from the packed package: %s', async (mode, context) => {
  await expectAnswer(await visit(context, await HOSTS[mode](join(app, 'examples/embed-vite'))));
});

test.for(['dev', 'build'])('every entry point and the workers run under Vite: %s', async (mode, context) => {
  const root = join(app, mode);
  mkdirSync(root);
  writeFileSync(join(root, 'index.html'), readFileSync(join(app, 'examples/embed-vite/index.html')));
  const entries = {
    core: 'medwaste',
    why: 'medwaste/explain',
    fuzzy: 'medwaste/forecast',
    tables: 'medwaste/tables',
    metrics: 'medwaste/metrics',
    research: 'medwaste/research',
  };
  const imports = Object.entries(entries).map(([name, entry]) => `import * as ${name} from '${entry}';`);
  writeFileSync(join(root, 'main.js'), `${imports.join('\n')} window.library = { ${Object.keys(entries)} };`);
  const page = await visit(context, await HOSTS[mode](root));
  const workers = [];
  page.on('worker', (worker) => workers.push(worker));
  await page.waitForFunction(() => window.library);

  const small = generateNetwork({ seed: 4 });
  const survey = readFileSync(join(PROJECT, 'examples/tehran-survey.csv'));
  const inBrowser = await page.evaluate(
    async ([network, survey]) => {
      const { core, why, fuzzy, tables, research } = window.library;
      const file = (name, text) => ({ name, bytes: new TextEncoder().encode(text) });
      const refusal = (job) => job.catch((error) => error instanceof core.InputError && error.message);
      const read = await tables.readNetwork([{ name: 'network.xlsx', bytes: await tables.networkWorkbook(network) }]);
      const result = await core.solve(read, { seed: 1, threads: 2 });
      return {
        plans: result.plans,
        problems: core.checkResult(network, result),
        explanation: JSON.stringify(await why.explain(read, result)),
        unexplained: await refusal(why.explain(read, result, { plan: -1 })),
        generated: research.generateNetwork({ seed: 4 }),
        waste: (await fuzzy.forecast(file('survey.csv', survey))).waste,
        exact: await refusal(core.solve(network, { algorithm: 'exact' })),
        broken: await refusal(tables.readNetwork([file('network.json', '{')])),
      };
    },
    [small, String(survey)],
  );
  const inNode = await solve(small, { seed: 1, threads: 1 });
  expect(inBrowser.plans).toEqual(inNode.plans);
  expect(JSON.parse(inBrowser.explanation)).toEqual(await explain(small, inNode));
  expect(inBrowser.unexplained).toContain('must be an index');
  expect(inBrowser.problems).toEqual([]);
  expect(inBrowser.generated).toEqual(small);
  expect(workers).toHaveLength(1);
  expect(inBrowser.waste).toEqual((await forecast({ name: 'survey.csv', bytes: survey })).waste);
  expect(inBrowser.exact).toContain('exact needs Node');
  expect(inBrowser.broken).toContain('network.json');
});

test("the paper's algorithms give the same plans in a browser as in Node", async (context) => {
  const page = await visit(context, `${await host(installed)}package.json`);
  for (const algorithm of ['mgotsa', 'goa', 'ts']) {
    const options = { algorithm, seed: 7, evaluations: 1500, plans: 10 };
    const script = `import('/dist/browser/medwaste.js').then(({ solve }) => solve(...${JSON.stringify([example(), options])}))`;
    expect((await page.evaluate(script)).plans).toEqual((await solve(example(), options)).plans);
  }
});

test('the other entry points load without a bundler', async (context) => {
  const page = await visit(context, `${await host(installed)}package.json`);
  for (const [entry, name] of Object.entries({
    explain: 'explain',
    forecast: 'withWaste',
    tables: 'readNetwork',
    metrics: 'measureFront',
    research: 'generateNetwork',
  })) {
    expect(await page.evaluate(`import('/dist/browser/${entry}.js').then(Object.keys)`)).toContain(name);
  }
});

test('it solves under the Content Security Policy that the docs give', async (context) => {
  const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src blob:";
  writeFileSync(
    join(installed, 'strict.html'),
    `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><script type="module" src="strict.js"></script>`,
  );
  const call = `solve(${JSON.stringify(example())}, { algorithm: 'ts', evaluations: 500, plans: 1, threads: 2 })`;
  writeFileSync(
    join(installed, 'strict.js'),
    `import { solve } from './dist/browser/medwaste.js'; document.body.append((await ${call}).status);`,
  );
  const page = await visit(context, `${await host(installed)}strict.html`);
  expect(await page.getByText(/^(ok|overflow)$/).innerText()).toBe('ok');
});

test('a policy that forbids WebAssembly, and a browser without SIMD, are named', async (context) => {
  const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;
  // No flag turns SIMD off in every Chromium, so this page makes the binary as unreadable as it would then be.
  const noSimd = `<script>
    const read = Response.prototype.arrayBuffer;
    Response.prototype.arrayBuffer = async function () {
      return new Uint8Array(await read.call(this)).map((byte) => (byte === 0xfd ? 0xff : byte));
    };
  </script>`;
  const call = `solve(${JSON.stringify(example())}).catch((error) => document.body.append('Refused: ' + error.message));`;
  writeFileSync(join(installed, 'refused.js'), `import { solve } from './dist/browser/medwaste.js'; ${call}`);
  for (const [head, message] of [
    [policy, /add 'wasm-unsafe-eval'/],
    [noSimd, /cannot run WebAssembly SIMD/],
  ]) {
    writeFileSync(
      join(installed, 'refused.html'),
      `<!doctype html>${head}<script type="module" src="refused.js"></script>`,
    );
    const page = await visit(context, `${await host(installed)}refused.html`);
    expect(await page.getByText('Refused').innerText()).toMatch(message);
  }
});

test('the import is one small file, free of Node, HiGHS, spreadsheets and charts', () => {
  const bundle = readFileSync(join(installed, 'dist/browser/medwaste.js'), 'utf8');
  const code = bundle.replace(/[\w+/]{1000,}/g, '');
  expect(code).not.toMatch(/\bimport\b|require\(|node:|highs|spreadsheetml|papaparse|aria-label|SharedArrayBuffer/i);
  expect(gzipSync(bundle).length).toBeLessThan(100_000);
});
