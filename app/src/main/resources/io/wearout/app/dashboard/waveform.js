// A device's latest samples. They are fetched apart from the rest of its page, which does not wait for them.
import {api, h, show} from './dom.js';
import {card, note, number} from './parts.js';
import {INK, Plot} from './plot.js';

const REFRESH_MS = 3000;
const RETRY_MS = 30000;
const VOLTAGE = {label: 'Voltage (V)', ink: INK.blue};
const CURRENT = {label: 'Current (A)', ink: INK.red};

export class Waveform {
  element = h('div', {'data-keep': 'waveform'});
  #plots = new Map();
  #asked = {at: -Infinity};

  async update(key, cycle) {
    const {at, busy, found} = this.#asked;
    const same = cycle === this.#asked.cycle;
    if (busy || (same && found) || performance.now() - at < (same ? RETRY_MS : REFRESH_MS)) return;
    this.#asked = {at: performance.now(), cycle, busy: true};
    const samples = await api('waveform', {key}).catch(() => null);
    Object.assign(this.#asked, {busy: false, found: samples?.phases.length > 0});
    if (samples && this.element.isConnected) this.#draw(samples);
  }

  close() {
    this.#plots.forEach(plot => plot.close());
  }

  #draw({cycle, phases, reason}) {
    const views = viewsOf(phases);
    show(this.element, reason ? card('Latest waveform', note(reason)) : h('div.grid', views.map(view =>
      card(`Waveform of cycle ${number(cycle)}: ${view.name}`, h('div.plot', {'data-keep': view.name})))));
    for (const view of views) {
      const element = this.element.querySelector(`[data-keep="${view.name}"]`);
      if (this.#plots.get(view.name)?.element !== element) {
        this.#plots.get(view.name)?.close();
        this.#plots.set(view.name, new Plot(element, view));
      }
      this.#plots.get(view.name).set(view.data);
    }
  }
}

function viewsOf(phases) {
  const [first, ...rest] = phases;
  if (!first) return [];
  const both = x => [x, first.voltage_v, x.map((_, i) => first.current_a[i] ?? null)];
  if (first.phase === 'period') {
    return [{name: 'one output period', xLabel: 'Sample', series: [VOLTAGE, CURRENT], data: both(first.sample)}];
  }
  const turnOff = first.time_s.at(-1);
  const cooling = rest
    .flatMap(phase => phase.time_s.map((time, i) => [1000 * (time - turnOff), phase.voltage_v[i]]))
    .filter(([ms]) => ms > 0);
  return [
    {name: 'heating', xLabel: 'Time (s)', series: [VOLTAGE, CURRENT], data: both(first.time_s)},
    {
      name: 'cooling, at the sense current', xLabel: 'After turn-off (ms)', series: [VOLTAGE], log: true,
      data: [cooling.map(point => point[0]), cooling.map(point => point[1])],
    },
  ].filter(view => view.data[0].length > 0);
}
