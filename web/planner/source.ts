import type { Problem } from '../../bindings/model/errors.js';
import { implausibilities } from '../../bindings/model/network/plausibility/index.js';
import type { Network } from '../../bindings/model/network/types.js';
import { leavesForecast, withForecastOf } from './reforecast.js';
import { Edits } from './editor/edits.js';
import { assumptions } from './editor/open-questions.js';
import { startingNetwork } from './editor/starting.js';
import { inWorker } from './engine.js';
import type { Reading, ReadRequest } from './reading.js';

/** What a change of files or of reading options touches: the whole network, or only its forecast. */
export type Scope = 'network' | 'forecast';

/** The network of the page: as it was read, and as it has been edited since. */
export class Source {
  readonly edits: Edits;
  reading: Reading;
  /** A network that was made or edited in the page, and takes the place of the files under a forecast. */
  private own?: Network;
  /** Whether other files have been opened, but not yet read. */
  private isOutdated = false;

  constructor(private readonly example: Network) {
    this.reading = { network: example, warnings: [] };
    this.edits = new Edits(example);
    addEventListener('beforeunload', (event) => {
      // Typing counts as an edit only once its box is left.
      (document.activeElement as HTMLElement | null)?.blur();
      if (this.edits.isUnsaved) event.preventDefault();
    });
  }

  get isExample(): boolean {
    return this.edits.network === this.example;
  }

  /** Asks the user, if the change would lose edits. */
  mayChange(scope: Scope): boolean {
    const question =
      'Your changes to the data are not saved, and will be lost. Go on?\n\nTo keep them, cancel, and download the network under Data.';
    return !this.edits.isUnsaved || this.keepsEdits(scope) || confirm(question);
  }

  start(): void {
    this.own = startingNetwork();
    this.open({ network: this.own, warnings: [] });
  }

  /** `isWanted` says whether this is still the newest job when the files have been read. */
  async read(request: ReadRequest, scope: Scope, isWanted: () => boolean): Promise<void> {
    const { edits, reading: before } = this;
    const [edited, keepsEdits] = [edits.network, this.keepsEdits(scope)];
    if (scope === 'network') [this.own, this.isOutdated] = [undefined, true];
    else if (keepsEdits && !before.forecast) this.own = edited;
    const base = this.own ?? this.example;
    const asked = this.own ? { ...request, network: [], isEdited: true } : request;
    const hasFiles = asked.network.length > 0 || asked.survey || asked.model;
    const reading = hasFiles ? await inWorker((jobs) => jobs.read(asked, base)) : { network: base, warnings: [] };
    if (!isWanted()) return;
    const network = keepsEdits
      ? withForecastOf(reading.network, before.forecast ? before.network : edited, edited)
      : reading.network;
    this.open(reading, network, !edits.isUnsaved || !(keepsEdits || this.own));
  }

  /** Those of a valid network. The files' doubts name cells that an edit may have mended, so they are raised anew. */
  warnings(): Problem[] {
    const [{ network: read, warnings }, { network }] = [this.reading, this.edits];
    if (network === read && !this.own) return warnings;
    const old = new Set(warnings.length > 0 ? implausibilities(read).map(({ cause }) => cause) : []);
    const doubts = implausibilities(network).map(({ place, cause }) => ({ place, cause }));
    return [...assumptions(network), ...doubts, ...warnings.filter(({ cause }) => !old.has(cause))];
  }

  private keepsEdits(scope: Scope): boolean {
    const [{ network: read, forecast }, { network }] = [this.reading, this.edits];
    return scope === 'forecast' && !this.isOutdated && network !== read && (!forecast || leavesForecast(read, network));
  }

  private open(reading: Reading, network = reading.network, isSaved = true): void {
    [this.reading, this.isOutdated] = [reading, false];
    this.edits.open(network, isSaved);
  }
}
