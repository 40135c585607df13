// A titled plot with a caption, tooltips and a download as SVG.
import { axisMarks } from "./axes.js";
import { distinct } from "./data.js";
import { box, download, element } from "./dom.js";
import { shortened } from "./format.js";
import { INK, PLOT_FONT } from "./palette.js";

const LEGEND_ROW = 20;

/** The pixels that a legend's item takes beyond its symbol and its text. */
const LEGEND_SLACK = 15;

/** By the element that each plot is drawn in. */
const plotSpecs = new Map();

/**
 * @param spec `title`, `caption`, axes `x` and `y`, `series`, and `subject`, which starts the file's
 *     name; optionally `legendTitle`, `height`, and `left`, the room for the upright axis.
 */
export function figure(spec) {
  const plot = element("div.plot", { role: "img", "aria-label": spec.title });
  if (spec.height) plot.style.height = `${spec.height}px`;
  plotSpecs.set(plot, spec);
  const save = () => {
    const svg = new XMLSerializer().serializeToString(plot.querySelector("svg"));
    download([...spec.subject, spec.title], "svg", "image/svg+xml", svg);
  };
  const button = { onclick: save, "aria-label": `Download “${spec.title}” as SVG` };
  return box(
    "figure",
    box("div.figure-head", box("h3", spec.title), element("button.small", button, "↓ SVG")),
    plot,
    spec.caption && box("figcaption", spec.caption),
  );
}

export const figureGrid = (...figures) => box("div.figures", figures);

/** Draws the figures that have entered the page or changed width, and frees those that left it. */
export function drawFigures() {
  for (const [plot, spec] of plotSpecs) {
    const drawn = echarts.getInstanceByDom(plot);
    if (plot.isConnected && drawn?.getWidth() === plot.clientWidth) continue;
    drawn?.dispose();
    if (plot.isConnected) {
      echarts.init(plot, null, { renderer: "svg" }).setOption(chartOption(spec, plot.clientWidth));
    } else {
      plotSpecs.delete(plot);
    }
  }
}

function chartOption({ x, y, series, legendTitle, left = 66 }, width) {
  const legend = legendOption(series, legendTitle, width);
  return {
    animation: false,
    backgroundColor: "#fff",
    textStyle: { fontFamily: PLOT_FONT, color: INK },
    grid: { left, right: 16, top: 12 + legend.rows * LEGEND_ROW, bottom: 48 },
    xAxis: { nameGap: 30, ...x.option },
    yAxis: { nameGap: left - 16, ...y.option },
    legend: legend.option,
    tooltip: { confine: true, transitionDuration: 0, formatter: tooltipOf },
    series: [axisMarks(x, y), legendTitle && { type: "line", name: legendTitle }, ...series].filter(
      Boolean,
    ),
  };
}

/** An element, since ECharts would take a string for markup. */
function tooltipOf({ data }) {
  if (!data?.tip) return "";
  const [title, ...lines] = data.tip().filter(Boolean);
  return box(
    "div.tip",
    box("strong", title),
    lines.map((text) => box("div", text)),
  );
}

function legendOption(series, title, width) {
  const names = distinct(series.map((one) => one.name).filter(Boolean));
  const data = names.map((name) => {
    const first = series.find((one) => one.name === name);
    const icon = first.type === "custom" ? "rect" : undefined;
    return { name, icon, itemStyle: { opacity: first.type === "line" ? 0 : 1 } };
  });
  if (title) data.unshift({ name: title, icon: "none" });
  const itemWidth = data.some(({ itemStyle }) => itemStyle?.opacity === 0) ? 18 : 9;
  let rows = data.length ? 1 : 0;
  let used = 0;
  for (const { name } of data) {
    const item = echarts.format.getTextRect(shortened(name), `11px ${PLOT_FONT}`).width;
    if (used + item + itemWidth + LEGEND_SLACK > width) [rows, used] = [rows + 1, 0];
    used += item + itemWidth + LEGEND_SLACK;
  }
  const option = {
    data,
    left: "center",
    padding: [3, 0],
    itemWidth,
    itemHeight: 9,
    itemGap: 9,
    formatter: (name) => shortened(name),
    textStyle: { fontSize: 11, color: INK },
  };
  return { rows, option };
}
