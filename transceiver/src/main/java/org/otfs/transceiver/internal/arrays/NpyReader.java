package org.otfs.transceiver.internal.arrays;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.otfs.dsp.ComplexBuffer;
import org.otfs.transceiver.internal.text.UserText;

/** Reads NumPy's .npy, versions 1 to 3, alone or from a .npz. Its header is matched as text, and nothing is unpickled. */
final class NpyReader {
    static final String MAGIC = "\u0093NUMPY";

    private static final String ENDING = ".npy";
    private static final int LATEST_VERSION = 3;

    /** NumPy's own limit. */
    private static final int MOST_HEADER_BYTES = 10_000;

    private static final Pattern TYPE = field("descr", "['\"]([<>|=]?)([^'\"]*)['\"]");
    private static final Pattern ORDER = field("fortran_order", "(True|False)");
    private static final Pattern SHAPE = field("shape", "\\(((?: *\\d{1,18}L? *(?:,|(?=\\)))){0,8}) *\\)");

    private NpyReader() {}

    static StoredArray readFromArchive(Path file, String name) throws IOException {
        // Names are compared as ASCII, and every byte is valid in this character set.
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            ZipEntry entry = zip.getEntry(name + ENDING);
            if (entry == null) {
                List<String> found = zip.stream()
                        .map(other -> other.getName().replace(ENDING, ""))
                        .toList();
                throw BadArrayFile.lacking(name, found, "np.savez(file, " + name + "=...)");
            }
            int ratio = entry.getMethod() == ZipEntry.STORED ? 1 : StoredNumber.MOST_COMPRESSION;
            CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
            StoredArray array = read(in, Math.min(entry.getSize(), ratio * Files.size(file)));
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw BadArrayFile.damaged("the checksum of " + name + " is wrong");
            }
            return array;
        } catch (IllegalArgumentException e) {
            throw BadArrayFile.damaged("its list of arrays cannot be read");
        }
    }

    static StoredArray read(InputStream stream, long availableBytes) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        String header = readHeader(in);
        Matcher type = TYPE.matcher(header);
        if (!type.find()) {
            throw new BadArrayFile("holds records, or has a damaged header: save one plain array of numbers");
        }
        boolean complex = type.group(2).matches("c8|c16");
        StoredNumber number = numberOf(type.group(2));
        List<Long> shape = Pattern.compile("\\d+")
                .matcher(find(SHAPE, header))
                .results()
                .map(length -> Long.valueOf(length.group()))
                .toList();
        StoredArray.AxisOrder order = find(ORDER, header).equals("True")
                ? StoredArray.AxisOrder.FIRST_FASTEST
                : StoredArray.AxisOrder.LAST_FASTEST;
        ComplexBuffer values = StoredNumber.roomFor(shape, (complex ? 2 : 1) * number.bytes, availableBytes);
        number.read(
                in,
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                complex ? new float[][] {values.re, values.im} : new float[][] {values.re});
        return new StoredArray(shape.stream().map(Long::intValue).toList(), order, values);
    }

    private static String readHeader(DataInputStream in) throws IOException {
        if (!text(in, MAGIC.length()).equals(MAGIC)) {
            throw BadArrayFile.damaged("its array does not start as NumPy's do");
        }
        int version = in.readUnsignedByte();
        in.readByte();
        if (version < 1 || version > LATEST_VERSION) {
            throw new BadArrayFile("has version " + version + " of NumPy's format, and only 1 to 3 can be read");
        }
        int length = version == 1 ? Character.reverseBytes(in.readChar()) : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > MOST_HEADER_BYTES) {
            throw BadArrayFile.damaged("its header claims " + Integer.toUnsignedString(length) + " bytes");
        }
        return text(in, length);
    }

    private static StoredNumber numberOf(String code) throws BadArrayFile {
        if (code.startsWith("O")) {
            throw new BadArrayFile("holds pickled objects, which are never loaded:"
                    + " save one array of numbers, such as np.stack(grids).astype(complex)");
        }
        String real =
                switch (code) {
                    case "c8" -> "f4";
                    case "c16" -> "f8";
                    case "b1" -> "u1";
                    default -> code;
                };
        return StoredNumber.ofNumpy(real)
                .orElseThrow(() -> new BadArrayFile(
                        "holds values of NumPy's type " + UserText.quoted(code) + ": save them with astype(complex)"));
    }

    private static String find(Pattern field, String header) throws BadArrayFile {
        Matcher found = field.matcher(header);
        if (!found.find()) {
            throw BadArrayFile.damaged("its header gives no order, or no shape of up to 8 axes");
        }
        return found.group(1);
    }

    private static String text(DataInputStream in, int length) throws IOException {
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    private static Pattern field(String key, String value) {
        return Pattern.compile("['\"]" + key + "['\"] *: *" + value);
    }
}
