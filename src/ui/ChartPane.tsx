import type { ReactNode } from 'react';
import type { StateOutline } from '../worker/protocol';
import { isModel, namesOf } from './project';
import { choose, useProject } from './project-store';
import { useProof } from './proof-store';

function Contents({ state }: { state: StateOutline }): ReactNode {
  return (
    <>
      <div className="states">
        {state.children.map((child, i) => (
          <div key={i} className={child.parallel ? 'state parallel' : 'state'}>
            <strong>{child.name}</strong>
            {child.actions && <pre>{child.actions}</pre>}
            <Contents state={child} />
          </div>
        ))}
      </div>
      <ul className="transitions">
        {state.transitions.map(({ from, to, label }, i) => (
          <li key={i}>
            <span>
              {from || <span title="A default transition">●</span>} → {to}
            </span>
            <code>{label}</code>
          </li>
        ))}
      </ul>
    </>
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly options: readonly string[];
  readonly value: string | undefined;
  readonly onChoose: (option: string) => void;
}

function Choice({ label, options, value = '', onChoose }: ChoiceProps): ReactNode {
  if (options.length < 2) return null;
  return (
    <select aria-label={label} value={value} onChange={(event) => onChoose(event.target.value)}>
      <option value="" disabled>
        Choose a {label.toLowerCase()}…
      </option>
      {options.map((option, i) => (
        <option key={i}>{option}</option>
      ))}
    </select>
  );
}

export function ChartPane(): ReactNode {
  const { files, model, chart } = useProject((state) => state.project);
  const opened = useProof((state) => state.opened);
  const models = namesOf(files, isModel);
  const charts = opened?.charts ?? [];
  return (
    <section className="chart" aria-label="Chart outline">
      <div className="pane-title">
        <h2>Chart</h2>
        {models.length < 2 && charts.length < 2 && <span className="quiet">{model}</span>}
        <Choice
          label="Model"
          options={models}
          value={model}
          onChoose={(name) => choose({ model: name, chart: undefined })}
        />
        <Choice
          label="Chart"
          options={charts}
          value={chart}
          onChoose={(name) => choose({ chart: name })}
        />
      </div>
      <div className="pane-body" tabIndex={0}>
        {opened?.outline && <Contents state={opened.outline} />}
      </div>
    </section>
  );
}
