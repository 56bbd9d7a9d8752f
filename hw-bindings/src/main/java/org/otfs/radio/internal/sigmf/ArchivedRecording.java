package org.otfs.radio.internal.sigmf;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.otfs.radio.internal.text.Messages;
import org.tukaani.xz.XZInputStream;

/** One recording in a tar or zip archive, read in place. Nothing is unpacked, so no entry's name reaches the disk. */
final class ArchivedRecording implements StoredRecording {
    private static final int MAX_ENTRIES = 10_000;
    private static final int XZ_MEMORY_LIMIT_KIB = 128 << 10;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String ZIP = ".sigmf.zip";

    private final List<Member> entries;
    private final Member meta;

    private ArchivedRecording(List<Member> entries, Member meta) {
        this.entries = entries;
        this.meta = meta;
    }

    static ArchivedRecording find(SigmfPath archive) throws IOException {
        String name = archive.file().toString();
        List<Member> entries;
        try {
            entries = archive.hasEnding(ZIP) ? listZip(archive) : listTar(archive);
        } catch (IOException | IllegalArgumentException e) {
            throw Messages.cannot("read the archive", name, e);
        }
        if (entries.size() > MAX_ENTRIES) {
            throw Messages.about(name, "holds more than the limit of " + MAX_ENTRIES + " entries");
        }
        List<Member> all = entries.stream().filter(Member::isMetadata).toList();
        if (all.isEmpty()) {
            throw Messages.about(name, "is not a SigMF archive: it holds no " + SigmfPath.META + " file");
        }
        List<Member> chosen =
                all.stream().filter(entry -> entry.isCalled(archive.member())).toList();
        if (chosen.size() != 1) {
            String some = all.stream()
                    .limit(5)
                    .map(entry -> Messages.quoted(entry.stem()))
                    .collect(Collectors.joining(", "));
            throw new IllegalArgumentException(Messages.printable(name + " holds " + all.size()
                    + " recording(s), such as " + some + ": pick one with " + name + "#NAME"));
        }
        return new ArchivedRecording(entries, chosen.get(0));
    }

    @Override
    public StoredFile meta() {
        return meta;
    }

    @Override
    public StoredFile data(Optional<String> dataset) throws IOException {
        String folder = meta.path().substring(0, meta.path().lastIndexOf('/') + 1);
        String wanted = dataset.map(folder::concat).orElse(meta.stem() + SigmfPath.DATA);
        return entries.stream()
                .filter(entry -> entry.path().equals(wanted))
                .findFirst()
                .or(() -> entries.stream()
                        .filter(entry -> entry.path().equalsIgnoreCase(wanted))
                        .findFirst())
                .orElseThrow(
                        () -> Messages.about(meta.archive().file().toString(), "lacks " + Messages.quoted(wanted)));
    }

    private static List<Member> listZip(SigmfPath archive) throws IOException {
        try (ZipFile zip = new ZipFile(archive.file().toFile())) {
            return zip.stream()
                    .limit(MAX_ENTRIES + 1)
                    .map(entry -> new Member(archive, entry.getName(), entry.getSize()))
                    .toList();
        }
    }

    private static List<Member> listTar(SigmfPath archive) throws IOException {
        List<Member> entries = new ArrayList<>();
        try (TarArchiveInputStream tar = openTar(archive)) {
            TarArchiveEntry entry;
            while (entries.size() <= MAX_ENTRIES && (entry = tar.getNextEntry()) != null) {
                entries.add(new Member(archive, entry.getName(), entry.getRealSize()));
            }
        }
        return entries;
    }

    private static TarArchiveInputStream openTar(SigmfPath archive) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(archive.file()), BUFFER_BYTES);
        try {
            if (archive.hasEnding(".sigmf.gz")) {
                in = new GZIPInputStream(in, BUFFER_BYTES);
            } else if (archive.hasEnding(".sigmf.xz")) {
                in = new XZInputStream(in, XZ_MEMORY_LIMIT_KIB);
            }
            return new TarArchiveInputStream(in, "UTF-8");
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private record Member(SigmfPath archive, String path, long sizeBytes) implements StoredFile {
        @Override
        public String name() {
            return archive.file() + "#" + path;
        }

        /** macOS packs a companion whose name starts with "._" beside each file. */
        boolean isMetadata() {
            return path.toLowerCase(Locale.ROOT).endsWith(SigmfPath.META) && !("/" + path).contains("/._");
        }

        String stem() {
            return path.substring(0, path.length() - SigmfPath.META.length());
        }

        boolean isCalled(String member) {
            return member.isEmpty() || ("/" + stem()).endsWith("/" + member);
        }

        @Override
        public ReadableByteChannel open() throws IOException {
            try {
                return Channels.newChannel(archive.hasEnding(ZIP) ? openInZip() : openInTar());
            } catch (IOException e) {
                throw Messages.cannot("read", name(), e);
            }
        }

        private InputStream openInZip() throws IOException {
            ZipFile zip = new ZipFile(archive.file().toFile());
            return new FilterInputStream(zip.getInputStream(zip.getEntry(path))) {
                @Override
                public void close() throws IOException {
                    zip.close();
                }
            };
        }

        private InputStream openInTar() throws IOException {
            TarArchiveInputStream tar = openTar(archive);
            try {
                for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                    if (entry.getName().equals(path)) {
                        return tar;
                    }
                }
                throw new IOException("the archive has changed");
            } catch (IOException e) {
                tar.close();
                throw e;
            }
        }
    }
}
