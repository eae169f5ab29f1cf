import type { TargetedPointerEvent, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { CardView, type GraphProps } from './card.js';
import { layOut } from './layout.js';

/** Below this the text cannot be read, so a wide plan starts at this size, and scrolls. */
const READABLE_SCALE = 0.72;
const ZOOM_STEP = 1.25;
const [MIN_SCALE, MAX_SCALE] = [0.05, 2];

export function Graph(props: GraphProps): VNode {
  const { plan, selection } = props;
  const { cards, links, width, height } = useMemo(() => layOut(plan.operators), [plan.operators]);
  const viewport = useRef<HTMLDivElement>(null);
  const [scale, setScale] = useState(1);
  const fittingScale = (): number => Math.min(1, ((viewport.current?.clientWidth ?? width) - 1) / width);
  const zoomTo = (next: number): void => setScale(Math.min(MAX_SCALE, Math.max(MIN_SCALE, next)));
  useLayoutEffect(() => zoomTo(Math.max(READABLE_SCALE, fittingScale())), [width]);
  // The inspector takes room when it opens, and must not push out what was chosen.
  useLayoutEffect(() => {
    viewport.current?.querySelector('[aria-pressed=true]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [selection]);
  const chosen = selection && 'operator' in selection ? selection.operator : undefined;
  return (
    <div class="graph">
      <div class="viewport" ref={viewport} onPointerDown={startDrag} onPointerMove={drag}>
        <div class="extent" style={{ width: `${width * scale}px`, height: `${height * scale}px` }}>
          <div class="canvas" style={{ transform: `scale(${scale})` }}>
            <svg width={width} height={height} aria-hidden="true">
              {links.map(({ from, to, path }) => (
                <path
                  d={path}
                  class={from === chosen || to === chosen ? 'chosen' : undefined}
                  stroke-width={linkWidth(plan.measures[from].rows)}
                />
              ))}
            </svg>
            {cards.map((card) => (
              <CardView {...props} card={card} />
            ))}
          </div>
        </div>
      </div>
      <div class="choice zoom" role="group" aria-label="Zoom">
        <button aria-label="Zoom out" onClick={() => zoomTo(scale / ZOOM_STEP)}>
          −
        </button>
        <button onClick={() => zoomTo(fittingScale())}>Fit</button>
        <button aria-label="Zoom in" onClick={() => zoomTo(scale * ZOOM_STEP)}>
          +
        </button>
      </div>
    </div>
  );
}

/** Each power of ten adds to it. */
function linkWidth(rows = 0): number {
  return 1.25 + 0.5 * Math.log10(1 + rows);
}

function startDrag({ currentTarget, target, pointerId, pointerType }: TargetedPointerEvent<HTMLElement>): void {
  const isOnBackground = target instanceof Element && target !== currentTarget && !target.closest('button');
  if (pointerType === 'mouse' && isOnBackground) currentTarget.setPointerCapture(pointerId);
}

function drag({ currentTarget, pointerId, movementX, movementY }: TargetedPointerEvent<HTMLElement>): void {
  if (currentTarget.hasPointerCapture(pointerId)) currentTarget.scrollBy(-movementX, -movementY);
}
