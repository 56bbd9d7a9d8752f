package org.otfs.transceiver.internal.link;

import static org.otfs.transceiver.internal.report.Words.count;
import static org.otfs.transceiver.internal.report.Words.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.otfs.transceiver.internal.link.protocol.Traffic;
import org.otfs.transceiver.internal.link.traffic.FileReceiver;
import org.otfs.transceiver.internal.link.traffic.FileReport;
import org.otfs.transceiver.internal.link.traffic.FileSender;
import org.otfs.transceiver.internal.link.traffic.FileVerdict;
import org.otfs.transceiver.internal.link.traffic.InterfaceAddress;
import org.otfs.transceiver.internal.link.traffic.PacketEndpoint;
import org.otfs.transceiver.internal.link.traffic.Switchboard;
import org.otfs.transceiver.internal.link.traffic.TunPort;
import org.otfs.transceiver.internal.link.traffic.UdpPort;
import org.otfs.transceiver.internal.report.Results;
import org.otfs.transceiver.internal.text.UserText;

/** All the traffic of one run, and how it fared. The station's lock guards it. */
public final class LinkTraffic implements Closeable {
    /** The other station decides how many files come, so the results keep only so many. */
    private static final int MOST_REPORTS = 1000;

    /** How long the end of a run waits for the disk to store or remove its last file. */
    private static final long DISK_PATIENCE_SECONDS = 5;

    private final TrafficOptions options;
    private final PrintWriter progress;
    private final List<FileReport> reports = new ArrayList<>();
    private final Map<String, PacketEndpoint> ports = new LinkedHashMap<>();
    private final ExecutorService reading = diskThread("otfs-link-read");
    private final ExecutorService writing = diskThread("otfs-link-write");
    private final FileSender sender;
    private final FileReceiver receiver;

    /** Opens the files' side. A station that moves none still tells the other so. */
    public LinkTraffic(TrafficOptions options, PrintWriter progress) throws IOException {
        this.options = options;
        this.progress = progress;
        sender = new FileSender(options.files, reading, this::note);
        receiver = new FileReceiver(options.folder, writing, this::note);
    }

    /** Opens the sockets and the TUN device, of whose packets about {@code queueBytes} each may wait for the link. */
    public void openPorts(int queueBytes) throws IOException {
        InterfaceAddress address = options.tunAddress == null ? null : InterfaceAddress.parse(options.tunAddress);
        if (options.carriesUdp()) {
            UdpPort port = new UdpPort(
                    address("--udp-listen", options.udpListen), address("--udp-forward", options.udpForward));
            ports.put("udp", new PacketEndpoint(port, queueBytes));
        }
        if (options.tunName != null) {
            ports.put("ip", new PacketEndpoint(TunPort.open(options.tunName, address), queueBytes));
        }
    }

    /** Tells whether a file that was to be sent or received is missing. */
    public boolean isMissingFiles() {
        boolean receivedAll = receiver.isFinished()
                && receiver.areAllStored()
                && (receiver.hasStoredAny() || !options.files.isEmpty());
        return !sender.areAllStored() || (options.folder != null && !receivedAll);
    }

    @Override
    public void close() throws IOException {
        closeFiles();
        for (PacketEndpoint port : ports.values()) {
            port.close();
        }
    }

    /** Ends the files' side, once the station has stopped, so that the results hold the last file too. */
    void closeFiles() {
        if (writing.isShutdown()) {
            return;
        }
        sender.sessionEnded();
        receiver.sessionEnded();
        reading.shutdown();
        writing.shutdown();
        try {
            if (!writing.awaitTermination(DISK_PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                progress.println("the disk does not answer, so a hidden .otfs-*.part file may be left behind");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        receiver.collectReports();
    }

    Traffic switchboard() {
        List<Traffic> endpoints = new ArrayList<>(List.of(receiver, sender));
        endpoints.addAll(ports.values());
        return new Switchboard(endpoints);
    }

    void start(Runnable onPacket) {
        ports.values().forEach(port -> port.start(onPacket));
    }

    boolean endsWithItsFiles() {
        return ports.isEmpty() && !options.stay;
    }

    boolean areFilesFinished() {
        return sender.isFinished() && (options.folder == null || receiver.isFinished());
    }

    String status() {
        return progress("sending", sender.progress()) + progress("receiving", receiver.progress());
    }

    void addTo(Results results) {
        ArrayNode files = results.json().putArray("files");
        for (FileReport report : reports) {
            files.addObject()
                    .put("direction", report.way().toString())
                    .put("name", report.name())
                    .put("bytes", report.bytes())
                    .put("stored", report.verdict() == FileVerdict.STORED)
                    .put("sha256", report.sha256().isEmpty() ? null : report.sha256());
            results.line("file", describe(report));
        }
        results.json().put("complete", !isMissingFiles());
        ports.forEach((name, port) -> {
            results.json()
                    .putObject(name)
                    .put("sent", port.sent())
                    .put("delivered", port.delivered())
                    .put("undeliverable", port.undeliverable());
            results.line(
                    name,
                    format(
                            "%s sent, %d delivered, %d undeliverable",
                            count(port.sent(), "packet"), port.delivered(), port.undeliverable()));
        });
        if (isMissingFiles()) {
            boolean noneOffered = sender.areAllStored() && receiver.areAllStored() && !receiver.hasStoredAny();
            results.warn(noneOffered ? "no file was received" : "the transfer is incomplete");
        }
    }

    private void note(FileReport report) {
        progress.println(UserText.printable(describe(report)));
        if (reports.size() < MOST_REPORTS + options.files.size()) {
            reports.add(report);
        }
    }

    private static ExecutorService diskThread(String name) {
        return Executors.newSingleThreadExecutor(tasks -> {
            Thread thread = new Thread(tasks, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    private static String describe(FileReport report) {
        FileReport.Way verb = report.way();
        return report.verdict() == FileVerdict.STORED
                ? format("%s %s: %s, SHA-256 %s", verb, report.name(), count(report.bytes(), "byte"), report.sha256())
                : format("%s was not %s: %s", report.name(), verb, report.reason());
    }

    private static String progress(String verb, double share) {
        return Double.isNaN(share) ? "" : format("  %s %d%%", verb, (int) (100 * share));
    }

    private static @Nullable InetSocketAddress address(String option, @Nullable String text) {
        return text == null ? null : SocketAddresses.parse(option, text);
    }
}
