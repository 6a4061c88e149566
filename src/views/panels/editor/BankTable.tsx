import { useLayoutEffect, useRef, useState } from 'react';
import { addBank, changeBank, deleteBank, splitBank } from '../../../core/scenario/banks';
import { roomForBank, splitPoint } from '../../../core/scenario/kernel';
import type { Bank, Scenario } from '../../../core/scenario/types';
import { useExplorer } from '../../../store';
import { Refusal } from '../../kit/forms/Refusal';
import { tryEdit } from '../../kit/forms/refusals';
import { useRefusal } from '../../kit/forms/useRefusal';
import { Pager, pageAround } from '../../kit/Pager';
import { BankRow } from './BankRow';

const PAGE_ROWS = 16;

/** An edited bank keeps its row's key, so that the focus stays with it when the rows are sorted again. */
const rowKeys = new WeakMap<Bank, number>();
let rowsMade = 0;

function rowKeyOf(bank: Bank): number {
  const key = rowKeys.get(bank) ?? rowsMade++;
  rowKeys.set(bank, key);
  return key;
}

const placeOf = (bank: Bank) => useExplorer.getState().scenario.memory.indexOf(bank);

export function BankTable({ scenario }: { scenario: Scenario }) {
  const { memory, kernel } = scenario;
  /** The table shows the page that holds the bank at this index. */
  const [shown, show] = useState(0);
  const [focus, setFocus] = useState<{ index: number; control: string }>();
  const [refusal, refuse] = useRefusal<{ bank?: Bank; text: string }>(scenario);
  const body = useRef<HTMLTableSectionElement>(null);
  const page = pageAround(shown, memory.length, PAGE_ROWS);

  useLayoutEffect(() => {
    if (!focus) return;
    body.current?.querySelector<HTMLElement>(`[data-bank="${focus.index + 1}"] [name="${focus.control}"]`)?.focus();
  }, [focus]);

  function goTo(index: number, control: string) {
    show(index);
    setFocus({ index, control });
  }

  function change(bank: Bank, index: number, fields: Partial<Bank>) {
    const next = changeBank(scenario, index, fields);
    const changed = next.memory[index] as Bank;
    rowKeys.set(changed, rowKeyOf(bank));
    const text = tryEdit(next);
    if (!text) show(placeOf(changed));
    return text;
  }

  function split(bank: Bank, index: number) {
    const at = splitPoint(bank, kernel.pageSize);
    const text = at ? tryEdit(splitBank(scenario, at)) : `Bank ${index + 1} is too small to split.`;
    if (text) refuse({ bank, text });
    else goTo(index, 'end');
  }

  function remove(bank: Bank, index: number) {
    const text = tryEdit(deleteBank(scenario, index));
    if (text) refuse({ bank, text });
    else goTo(Math.min(index, memory.length - 2), 'delete');
  }

  function add() {
    const room = roomForBank(scenario);
    if (!room) return refuse({ text: 'RAM already fills all that this kernel can address.' });
    const bank = { ...room, node: memory.at(-1)?.node ?? 0 };
    const text = tryEdit(addBank(scenario, bank));
    return text ? refuse({ text }) : goTo(placeOf(bank), 'start');
  }

  return (
    <>
      <p className="muted small">
        Type <code>0x1_0000_0000</code>, <code>4G</code> or <code>512 MiB</code>. The end is exclusive. A start beyond
        the end, or beyond another bank, moves the bank whole.
      </p>
      <div className="banks">
        <table aria-label="Banks of RAM">
          <thead>
            <tr>
              <th scope="col">
                <span className="visually-hidden">Bank</span>
              </th>
              <th scope="col">Start</th>
              <th scope="col">End</th>
              <th scope="col">Size</th>
              <th scope="col">Node</th>
              <th scope="col">
                <span className="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody ref={body}>
            {memory.slice(page.from, page.to).map((bank, row) => (
              <BankRow
                pageSize={BigInt(scenario.kernel.pageSize)}
                key={rowKeyOf(bank)}
                bank={bank}
                number={page.from + row + 1}
                refusal={refusal?.bank === bank ? refusal.text : undefined}
                onChange={(fields) => change(bank, page.from + row, fields)}
                onSplit={() => split(bank, page.from + row)}
                onDelete={() => remove(bank, page.from + row)}
              />
            ))}
          </tbody>
        </table>
      </div>
      <div className="title-row">
        <button type="button" className="button" onClick={add}>
          Add a bank
        </button>
        <Pager of="banks" page={page} onTurn={show} />
      </div>
      <Refusal text={refusal?.bank ? undefined : refusal?.text} />
    </>
  );
}
