import { join } from 'node:path';
import { expect, it } from 'vitest';
import { generateNetwork } from '../../bindings/research/generate/index.js';
import { loadNetwork } from '../../bindings/files/load.node.js';
import { medwaste, scratch } from '../support/cli.js';

it('prints the network that its flags describe', () => {
  const { stdout } = medwaste('generate city --seed 4 --hospitals 3 --centers 5 --capacity-ratio 0.5'.split(' '));
  const options = { preset: 'city', seed: 4, hospitals: 3, centers: 5, capacityRatio: 0.5 };
  expect(JSON.parse(stdout)).toEqual(generateNetwork(options));
});

it.each(['net.json', 'net.xlsx', 'tables'])('writes %s', async (name) => {
  const path = join(scratch(), name);
  expect(medwaste(['generate', '--out', path]).status).toBe(0);
  expect(await loadNetwork(path)).toEqual(generateNetwork());
});

it('names a bad flag', () => {
  const stderr = '--closed-share: must be a number from 0 to 1, not 2\n';
  expect(medwaste(['generate', '--closed-share', '2'])).toMatchObject({ status: 2, stdout: '', stderr });
});
