// Brings the state that an earlier release saved up to date.

import { PLOT_HEIGHT, PLOT_WIDTH } from './cells.ts';
import { initialPlot, type PlotState, type State } from './state.ts';

/** Version 1 kept the bases of bars apart from a vector's end, which was the current point. */
interface PlotVersion1 extends Omit<PlotState, 'pointX' | 'endX' | 'endY'> {
  barBaseX: number;
  barBaseY: number;
  /** The first of a vector's pair, or else the current x. */
  half: number;
}

const BAR_SUBMODES = { first: 243, last: 250 };

function plotFromVersion1(saved: unknown): PlotState {
  const { barBaseX, barBaseY, half, ...kept } = saved as PlotVersion1;
  const { submode, x, y, startX, startY, yFirst } = kept;
  const neverPlotted = [x, y, startX, startY, barBaseX, barBaseY, half].every((value) => value === 0);
  if (neverPlotted && submode === initialPlot().submode) return initialPlot();
  if (submode >= BAR_SUBMODES.first && submode <= BAR_SUBMODES.last)
    return { ...kept, pointX: x, endX: barBaseX, endY: barBaseY };
  return { ...kept, pointX: x, endX: yFirst ? x : half % PLOT_WIDTH, endY: yFirst ? half % PLOT_HEIGHT : y };
}

export function fromVersion1({ state }: { state: State }): void {
  state.plot = plotFromVersion1(state.plot);
}
