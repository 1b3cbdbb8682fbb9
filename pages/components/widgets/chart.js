// A Plotly chart that stays mounted, so that new data redraws only what has changed.

const charts = new WeakMap();
const MARGIN_BELOW = 8;

// Loaded once, for all charts.
function plotly(address) {
  return (window.plotlyLoaded ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address });
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      window.plotlyLoaded = undefined;
      reject(new Error("The charts could not be loaded. Refresh the page."));
    };
    document.head.append(script);
  }));
}

// "shrink" keeps a chart whole on the first screen if it can, and "fill" takes all that is left.
function height({ frame, data }) {
  const usual = data.figure.layout.height;
  if (!data.fit) return usual;
  const scrolled = frame.closest('[data-testid="stMain"]').scrollTop;
  const room = Math.floor(innerHeight - frame.getBoundingClientRect().top - scrolled - MARGIN_BELOW);
  if (data.fit === "fill") return Math.max(room, 120);
  return room < data.figure.least ? usual : Math.min(room, usual);
}

// A cloud of draws, on a canvas behind the chart.
function paintClouds({ canvas, plot, data, size }) {
  const { clouds } = data.figure;
  const scale = clouds.length ? devicePixelRatio : 0;
  Object.assign(canvas, { width: size.width * scale, height: size.height * scale });
  if (!clouds.length) return;
  const area = plot._fullLayout._size;
  const pen = canvas.getContext("2d");
  pen.scale(scale, scale);
  pen.globalAlpha = 0.3;
  for (const { colour, x, y } of clouds) {
    pen.fillStyle = colour;
    x.forEach((across, index) => {
      pen.beginPath();
      pen.arc(area.l + (area.w * across) / 1000, area.t + area.h * (1 - y[index] / 1000), 2.5, 0, 2 * Math.PI);
      pen.fill();
    });
  }
}

// All that a figure is, but for where its points and bars lie.
const MOVABLE = new Set(["x", "y", "text", "base", "array", "arrayminus"]);
function outline(data, layout) {
  const traces = JSON.stringify(data, (key, value) => (MOVABLE.has(key) ? value.length : value));
  return traces + JSON.stringify(layout);
}

// Within the same axes, moving the traces takes a quarter of the time of drawing the chart again.
const AT_ONCE = { mode: "immediate", transition: { duration: 0 }, frame: { duration: 0, redraw: false } };

async function draw(chart, Plotly) {
  const { frame, plot, data } = chart;
  if (!frame.isConnected || !frame.clientWidth) return;
  const size = { width: frame.clientWidth, height: height(chart) };
  if (chart.drawn === data && size.width === chart.size.width && size.height === chart.size.height) return;
  Object.assign(chart, { drawn: data, size });
  const { color, fontFamily } = getComputedStyle(frame);
  const traces = data.figure.data;
  const font = { ...data.figure.layout.font, color, family: fontFamily };
  const layout = structuredClone({ ...data.figure.layout, ...size, font });
  const before = chart.outline;
  chart.outline = outline(traces, layout);
  frame.style.height = `${size.height}px`;
  if (chart.outline === before && plot._fullLayout) {
    Plotly.animate(plot, { data: traces }, AT_ONCE).catch(() => {});  // a later change overtook it
  } else {
    await Plotly.react(plot, structuredClone(traces), layout, { displayModeBar: false });
  }
  if (plot._fullLayout) paintClouds(chart);
  frame.removeAttribute("aria-busy");
}

function mount(parent) {
  const frame = Object.assign(document.createElement("div"), { className: "q-chart", role: "img", tabIndex: 0 });
  frame.setAttribute("aria-busy", "true");
  const [canvas, plot] = ["canvas", "div"].map((tag) => frame.appendChild(document.createElement(tag)));
  const chart = { frame, canvas, plot };
  parent.append(frame);
  // What stands above a chart may grow or shrink, as may the window.
  chart.watcher = new ResizeObserver(() => chart.Plotly && draw(chart, chart.Plotly));
  const main = frame.closest('[data-testid="stMain"]');
  for (const each of [main, main.querySelector('[data-testid="stMainBlockContainer"]')]) {
    chart.watcher.observe(each);
  }
  charts.set(parent, chart);
  return chart;
}

export default async function ({ parentElement, data: bytes }) {
  const data = JSON.parse(new TextDecoder().decode(bytes));
  const chart = charts.get(parentElement) ?? mount(parentElement);
  chart.data = data;
  chart.frame.setAttribute("aria-label", data.title);
  chart.frame.style.height ||= `${height(chart)}px`;
  chart.Plotly = await plotly(data.plotly);
  // Streamlit calls this again when the theme changes, with the same data.
  chart.drawn = null;
  draw(chart, chart.Plotly);
  return () => {
    chart.watcher.disconnect();
    chart.Plotly.purge(chart.plot);
  };
}
