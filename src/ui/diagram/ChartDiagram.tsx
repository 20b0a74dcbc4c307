/** A chart's diagram, with the way in and out of its subcharts. */
import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Diagram, DiagramView } from '../../worker/diagram';
import './diagram.css';
import { Drawing, type Highlight } from './Drawing';
import { Viewport } from './Viewport';

const NOTHING: Highlight = { activeIds: [], takenIds: [] };

interface Props {
  readonly diagram: Diagram;
  readonly highlight?: Highlight;
  /** A change of it fits the drawing afresh. */
  readonly layout: string;
}

function trailTo(view: DiagramView, views: ReadonlyMap<string, DiagramView>): DiagramView[] {
  const outer = view.parent === undefined ? undefined : views.get(view.parent);
  return outer ? [...trailTo(outer, views), view] : [view];
}

export function ChartDiagram({ diagram, highlight = NOTHING, layout }: Props): ReactNode {
  const views = useMemo(() => new Map(diagram.map((view) => [view.id, view])), [diagram]);
  const [chosen, setChosen] = useState<DiagramView>();
  const view = chosen && diagram.includes(chosen) ? chosen : (diagram[0] as DiagramView);
  const open = useCallback((id: string) => setChosen(views.get(id)), [views]);

  // What was clicked has gone with its view, and the keyboard needs somewhere to be.
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (chosen) holder.current?.querySelector('svg')?.focus({ preventScroll: true });
  }, [chosen]);

  return (
    <div
      className="diagram"
      ref={holder}
      onKeyDown={({ key }) => key === 'Backspace' && open(view.parent ?? '')}
    >
      {diagram.length > 1 && (
        <nav className="trail" aria-label="Subcharts">
          {trailTo(view, views).map(({ id, name }) => (
            <button key={id} aria-current={id === view.id} onClick={() => open(id)}>
              {name}
            </button>
          ))}
        </nav>
      )}
      <Viewport key={`${layout} ${view.id}`} bounds={view.bounds}>
        <Drawing view={view} views={views} highlight={highlight} onOpen={open} />
      </Viewport>
    </div>
  );
}
