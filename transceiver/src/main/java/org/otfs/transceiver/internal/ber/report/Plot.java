package org.otfs.transceiver.internal.ber.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.otfs.transceiver.internal.cli.Version;
import org.otfs.transceiver.internal.text.UserText;

/** A report's curves with their intervals, and the published points beside them. A point without errors is not drawn. */
final class Plot {
    private static final int WIDTH = 860;
    private static final int HEIGHT = 620;
    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);
    private static final Color GRID = new Color(0xDDDDDD);
    private static final Shape DOT = new Ellipse2D.Double(-4, -4, 8, 8);
    private static final Shape SQUARE = new Rectangle(-4, -4, 8, 8);
    private static final Shape CROSS = ShapeUtils.createDiagonalCross(4, 0.3f);
    private static final Stroke SOLID = new BasicStroke(1.8f);
    private static final Stroke DASHED =
            new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0x000000, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private final Report report;
    private final XYPlot plot = new XYPlot();
    private final LegendItemCollection legend = new LegendItemCollection();
    private final JFreeChart chart;

    Plot(Report report) {
        this.report = report;
        setAxes();
        for (Curve curve : report.curves()) {
            Color colour = new Color(COLOURS[curve.look().colour() % COLOURS.length]);
            Shape mark = curve.look().mark() == Curve.Mark.DOT ? DOT : SQUARE;
            addMeasured(curve, mark, colour);
            if (curve.look().mark() == Curve.Mark.DOT) {
                addPublished(curve, colour);
            }
            if (report.curves().size() > 1) {
                addKey(curve.label(), mark, colour, colour, SOLID);
            }
        }
        if (report.curves().stream().anyMatch(curve -> !curve.published().isEmpty())) {
            addKey("published", CROSS, Color.GRAY, Color.GRAY, DASHED);
        }
        if (report.points().stream()
                .anyMatch(
                        point -> report.plots(point) && Rate.of(point.result()).fewErrors())) {
            addKey("too few errors", DOT, Color.WHITE, Color.GRAY, SOLID);
        }
        plot.setFixedLegendItems(legend);
        chart = new JFreeChart(report.title(), TEXT.deriveFont(Font.BOLD, 15), plot, true);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(8, 8, 6, 16));
        chart.getLegend().setItemFont(TEXT);
        chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        TextTitle origin = new TextTitle(origin(), TEXT.deriveFont(11f));
        origin.setPaint(Color.DARK_GRAY);
        origin.setPosition(RectangleEdge.BOTTOM);
        chart.addSubtitle(0, origin);
    }

    byte[] png() throws IOException {
        return ChartUtils.encodeAsPNG(chart.createBufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB, null));
    }

    byte[] svg() throws IOException {
        try {
            SVGGraphics2D canvas = new SVGGraphics2D(DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument());
            canvas.setSVGCanvasSize(new Dimension(WIDTH, HEIGHT));
            chart.draw(canvas, new Rectangle(WIDTH, HEIGHT));
            StringWriter text = new StringWriter();
            canvas.stream(text, true, true);
            return text.toString().getBytes(StandardCharsets.UTF_8);
        } catch (ParserConfigurationException e) {
            throw new IOException("cannot make an SVG document: " + e.getMessage(), e);
        }
    }

    private void setAxes() {
        DoubleSummaryStatistics rates = DoubleStream.concat(
                        report.points().stream()
                                .filter(report::plots)
                                .mapToDouble(point -> Rate.of(point.result()).value()),
                        report.curves().stream()
                                .flatMap(curve -> curve.published().stream())
                                .mapToDouble(Curve.Published::ber))
                .filter(rate -> rate > 0)
                .summaryStatistics();
        boolean empty = rates.getCount() == 0;
        LogAxis y = new LogAxis(report.isCoded() ? "frame error rate" : "bit error rate");
        y.setRange(
                Math.pow(10, empty ? -6 : Math.floor(Math.log10(0.99 * rates.getMin()))) / 1.01,
                Math.pow(10, empty ? 0 : Math.ceil(Math.log10(rates.getMax()))) * 1.2);
        y.setTickUnit(new NumberTickUnit(1, new DecimalFormat(), 9));
        y.setNumberFormatOverride(new DecimalFormat("0E0", DecimalFormatSymbols.getInstance(Locale.ROOT)));
        NumberAxis x = new NumberAxis(report.axis());
        x.setAutoRangeIncludesZero(false);
        x.setAutoRangeMinimumSize(1);
        boolean whole = report.points().stream().allMatch(point -> point.x() == Math.rint(point.x()));
        x.setStandardTickUnits(
                whole
                        ? NumberAxis.createIntegerTickUnits(Locale.ROOT)
                        : NumberAxis.createStandardTickUnits(Locale.ROOT));
        for (var axis : List.of(x, y)) {
            axis.setLabelFont(TEXT);
            axis.setTickLabelFont(TEXT);
        }
        // The first renderer draws the grid.
        plot.setRenderer(new XYLineAndShapeRenderer());
        plot.setDomainAxis(x);
        plot.setRangeAxis(y);
        plot.setDomainGridlinePaint(GRID);
        plot.setRangeGridlinePaint(GRID);
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setRangeMinorGridlinesVisible(true);
        plot.setRangeMinorGridlinePaint(new Color(0xF3F3F3));
        plot.setRangeMinorGridlineStroke(new BasicStroke(1));
    }

    private void addMeasured(Curve curve, Shape mark, Color colour) {
        YIntervalSeries line = new YIntervalSeries("line");
        XYSeries doubtful = new XYSeries("doubtful");
        double floor = plot.getRangeAxis().getLowerBound() / 2;
        for (Curve.Measured point : curve.measured()) {
            Rate rate = Rate.of(point.result());
            if (rate.value() > 0 && report.plots(point)) {
                // One frame gives no interval.
                boolean hasBar = point.result().tally().frames() > 1;
                double low = hasBar ? Math.max(floor, rate.interval().low()) : rate.value();
                line.add(point.x(), rate.value(), low, hasBar ? rate.interval().high() : rate.value());
                if (rate.fewErrors()) {
                    doubtful.add(point.x(), rate.value());
                }
            }
        }
        // Datasets are painted last to first, so the hollow marks cover the filled ones.
        XYLineAndShapeRenderer hollow = new XYLineAndShapeRenderer(false, true);
        hollow.setUseFillPaint(true);
        hollow.setSeriesFillPaint(0, Color.WHITE);
        add(hollow, mark, colour, SOLID);
        plot.setDataset(plot.getRendererCount() - 1, new XYSeriesCollection(doubtful));

        XYErrorRenderer bars = new XYErrorRenderer();
        bars.setDefaultLinesVisible(true);
        bars.setDrawXError(false);
        bars.setCapLength(8);
        bars.setErrorStroke(new BasicStroke(1));
        bars.setErrorPaint(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 110));
        add(bars, mark, colour, SOLID);
        YIntervalSeriesCollection lines = new YIntervalSeriesCollection();
        lines.addSeries(line);
        plot.setDataset(plot.getRendererCount() - 1, lines);
    }

    private void addPublished(Curve curve, Color colour) {
        XYSeries series = new XYSeries("published");
        curve.published().forEach(point -> series.add(point.x(), point.ber()));
        add(new XYLineAndShapeRenderer(), CROSS, colour, DASHED);
        plot.setDataset(plot.getRendererCount() - 1, new XYSeriesCollection(series));
    }

    private void add(XYLineAndShapeRenderer renderer, Shape mark, Color colour, Stroke line) {
        renderer.setSeriesShape(0, mark);
        renderer.setSeriesPaint(0, colour);
        renderer.setSeriesStroke(0, line);
        plot.setRenderer(plot.getRendererCount(), renderer);
    }

    private void addKey(String label, Shape mark, Color fill, Color colour, Stroke stroke) {
        Line2D line = new Line2D.Double(-12, 0, 12, 0);
        Stroke outline = new BasicStroke(1);
        legend.add(new LegendItem(
                label,
                label,
                "",
                "",
                true,
                mark,
                true,
                fill,
                true,
                colour,
                outline,
                !fill.equals(Color.WHITE),
                line,
                stroke,
                colour));
    }

    private String origin() {
        LongSummaryStatistics frames = report.points().stream()
                .mapToLong(point -> point.result().tally().frames())
                .summaryStatistics();
        return "Frames a point: " + Report.range(frames.getMin(), frames.getMax())
                + (report.hasWeights() ? ", with weighted draws" : "") + ". Bars: 95% intervals. Seed " + report.seed()
                + ", version " + Version.number() + ".\n"
                + report.whatFullAdds().map(text -> text + "\n").orElse("") + UserText.printable(report.command());
    }
}
