package org.otfs.transceiver.internal.arrays;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.otfs.transceiver.internal.text.UserText;

/** Reads one numeric array from a .npy, .npz or .mat file. The content tells the format, whatever the name says. */
public final class ArrayFileReader {
    private static final String HDF5_MAGIC = "\u0089HDF";
    private static final char PICKLE_MAGIC = 0x80;
    private static final short HDF5_MAT_VERSION = 0x0200;

    private ArrayFileReader() {}

    /** Returns the array of this name, or the only one of a .npy file. Any failure is one line that names the file. */
    public static StoredArray read(Path file, String name) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw UserText.about(file.toString(), "is not a plain file, which an array must come from");
        }
        try (FileChannel channel = FileChannel.open(file)) {
            return read(file, channel, name);
        } catch (BadArrayFile e) {
            throw UserText.about(file.toString(), String.valueOf(e.getMessage()));
        } catch (EOFException e) {
            throw UserText.about(file.toString(), "is cut short");
        } catch (ZipException e) {
            throw UserText.about(file.toString(), "is damaged or cut short: " + e.getMessage());
        } catch (IOException e) {
            throw UserText.cannot("read", file.toString(), e);
        }
    }

    private static StoredArray read(Path file, FileChannel channel, String name) throws IOException {
        byte[] header = Channels.newInputStream(channel).readNBytes(MatCodes.HEADER_BYTES);
        String start = new String(header, StandardCharsets.ISO_8859_1);
        if (start.startsWith(NpyReader.MAGIC)) {
            return NpyReader.read(Channels.newInputStream(channel.position(0)), channel.size());
        }
        if (start.startsWith("PK")) {
            return NpyReader.readFromArchive(file, name);
        }
        if (OctaveTextReader.recognises(start)) {
            return new OctaveTextReader(Channels.newInputStream(channel.position(0)), name).read(channel.size());
        }
        String advice = ": save it with " + MatReader.howToSave(name);
        if (header.length == MatCodes.HEADER_BYTES && (start.endsWith("IM") || start.endsWith("MI"))) {
            ByteOrder order = start.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            short version = ByteBuffer.wrap(header).order(order).getShort(MatCodes.VERSION_AT);
            if (version == MatCodes.VERSION) {
                return new MatReader(name, order).read(channel);
            }
            if (version == HDF5_MAT_VERSION) {
                throw new BadArrayFile("is a MAT-file of version 7.3, which is HDF5" + advice);
            }
        }
        throw new BadArrayFile(whatElse(start, advice));
    }

    private static String whatElse(String start, String matlabAdvice) {
        if (start.isEmpty()) {
            return "is empty";
        }
        if (start.startsWith("Octave-1-")) {
            return "is in Octave's binary format" + matlabAdvice;
        }
        if (start.startsWith(HDF5_MAGIC)) {
            return "is HDF5, as a MAT-file of version 7.3 is" + matlabAdvice;
        }
        if (start.charAt(0) == PICKLE_MAGIC) {
            return "starts like pickled objects, which are never loaded: save the array with np.save";
        }
        return "is no .npy, .npz or .mat file of version 6 or 7" + matlabAdvice + " or np.save";
    }
}
