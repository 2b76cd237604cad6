import { OBJECTIVES, RULE_FIELDS, type RuleField } from '../../bindings/model/network/fields.js';
import type { Rules } from '../../bindings/model/network/types.js';
import type { Limits } from '../../bindings/model/result/types.js';
import { button, el, field, fill, note, select } from '../views/dom.js';
import { nameOf, unitNote, unitOf } from '../views/words.js';
import { cellField } from './editor/cell.js';
import { changed } from './editor/draft.js';
import type { Edits } from './editor/edits.js';
import { group, numberBox, numberIn } from './forms.js';

export const RULE_TITLES: Record<keyof Rules, string> = {
  maxEstablished: 'Most centers to build',
  establishmentBudget: 'Budget for building',
  maxDistanceKm: 'Longest way to a center',
  maxWaitDays: 'Longest wait',
  clearAtEnd: 'Leave no waste at the end',
  singleSource: 'A hospital sends to',
};

const CHOICES: Record<string, string> = {
  '': 'Any centers',
  period: 'One center in each period',
  always: 'The same center always',
};

function ruleControl(edits: Edits, name: keyof Rules, rule: RuleField): HTMLElement {
  const [title, path] = [RULE_TITLES[name], ['rules', name]];
  if (rule.type === 'number') {
    const unit = rule.whole ? undefined : rule.unit;
    return cellField(edits, { type: 'number', title, help: `${name}: ${rule.meaning}`, unit, blank: 'no rule', path });
  }
  const set = (value: string | boolean): void =>
    edits.apply({ network: changed(edits.network, [[path, value || undefined]]) });
  if (rule.type === 'switch') {
    const box: HTMLInputElement = el('input', { type: 'checkbox', change: () => set(box.checked) });
    edits.watch(['network'], () => (box.checked = edits.network.rules?.[name] === true));
    return el('label', { class: 'check', title: rule.meaning }, box, el('span', {}, title));
  }
  const choices = select(
    ['', ...rule.choices].map((choice) => [choice, CHOICES[choice]]),
    set,
  );
  edits.watch(['network'], () => (choices.value = String(edits.network.rules?.[name] || '')));
  return field(title, choices);
}

/** The rules, which are part of the network, and the limits, which are part of a solve. */
export class RulesPanel {
  readonly element: HTMLDetailsElement;
  private readonly count = el('small');
  private readonly boxes = OBJECTIVES.map(() => numberBox({ min: 0, placeholder: 'no limit' }));

  constructor(
    private readonly edits: Edits,
    changedLimits: () => void,
  ) {
    const rules = Object.entries(RULE_FIELDS).map(([name, rule]) => ruleControl(edits, name as keyof Rules, rule));
    const limits = OBJECTIVES.map((key, k) => {
      const unit = el('span');
      edits.watch(['network'], () => fill(unit, unitNote(unitOf(key, edits.network.currency))));
      const title = el('span', {}, `Limit on ${nameOf(key)}`, unit);
      this.boxes[k].addEventListener('input', () => (this.recount(), changedLimits()));
      return el('div', { class: 'cell-field' }, el('label', {}, title, this.boxes[k]));
    });
    const clear = (): void => {
      if (edits.network.rules) edits.apply({ network: changed(edits.network, [[['rules'], undefined]]) });
      this.setLimits({});
      changedLimits();
    };
    this.element = group(
      'Rules and limits',
      false,
      rules,
      note('Solve looks for the best plans within these limits:'),
      limits,
      el('div', { class: 'row' }, button('Switch all off', clear, { class: 'link' })),
    );
    this.element.id = 'rules';
    this.element.querySelector('summary')!.append(this.count);
    edits.watch(['network'], () => this.recount());
  }

  limits(): Limits {
    return Object.fromEntries(OBJECTIVES.map((key, k) => [key, numberIn(this.boxes[k])]));
  }

  /** Infinity is no limit. */
  setLimits(limits: Limits): void {
    OBJECTIVES.forEach((key, k) => (this.boxes[k].value = Number.isFinite(limits[key]) ? String(limits[key]) : ''));
    this.recount();
  }

  private recount(): void {
    const values = [...Object.values(this.edits.network.rules ?? {}), ...Object.values(this.limits())];
    const count = values.filter((value) => value !== undefined && value !== false).length;
    fill(this.count, count > 0 && ` ${count} on`);
  }
}
