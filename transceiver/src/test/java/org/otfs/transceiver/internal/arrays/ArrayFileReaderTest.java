package org.otfs.transceiver.internal.arrays;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as NumPy, SciPy and Octave save them. In each good one, x[i, j, k] is 100 i + 10 j + k, and its imaginary part is k. */
class ArrayFileReaderTest {
    @TempDir
    Path folder;

    @Test
    void readsWhatNumpyAndScipySave() throws Exception {
        Tools.python(folder, "-c", """
                import numpy as np, scipy.io, struct
                i, j, k = np.indices((2, 3, 5))
                x = 100 * i + 10 * j + k + 1j * k
                for n, code in enumerate(["<c8", ">c8", "<c16", ">c16", "<f4", ">f8", "<i8", ">i2", "u1", ">u8"]):
                    kind, a = ("complex", x.astype(code)) if "c" in code else ("real", x.real.astype(code))
                    np.save(f"{kind}{n}.npy", a)
                    np.save(f"{kind}{n}f.npy", np.asfortranarray(a))
                    np.savez(f"{kind}{n}.npz", other=np.array([{}]), x=a)
                    np.savez_compressed(f"{kind}{n}c.npz", x=a)
                    for packed in False, True:
                        scipy.io.savemat(f"{kind}{n}{packed}.mat", {"a": {"x": 1}, "b": "text", "x": a}, do_compression=packed)
                for version in 2, 3:
                    with open(f"complex-v{version}.npy", "wb") as file:
                        np.lib.format.write_array(file, x, (version, 0))
                # MATLAB on a big-endian machine: doubles that are stored as bytes and as shorts, and a name within its tag.
                element = lambda kind, data: struct.pack(">II", kind, len(data)) + data + bytes(-len(data) % 8)
                body = (element(6, struct.pack(">II", 0x806, 0)) + element(5, struct.pack(">3i", *x.shape))
                        + struct.pack(">HH4s", 1, 1, b"x") + element(2, x.real.astype("u1").tobytes("F"))
                        + element(3, x.imag.astype(">i2").tobytes("F")))
                with open("complex-big.mat", "wb") as file:
                    file.write(b"MATLAB 5.0 MAT-file".ljust(124) + b"\\1\\0MI" + element(14, body))
                assert np.array_equal(scipy.io.loadmat("complex-big.mat")["x"], x)
                """);
        assertThat(checkAll()).isEqualTo(63);
    }

    @Test
    void readsWhatOctaveSaves() throws Exception {
        Tools.octave(folder, """
                [i, j, k] = ndgrid(0:1, 0:2, 0:4);
                a = {1, 'two'}; b = 7;
                whole = 100 * i + 10 * j + k + 1i * k;
                kinds = {'complex', whole; 'complex-single', single(whole); 'real', real(whole); 'real-int', int16(real(whole))};
                for n = 1:4
                  for format = {'-v6', '-v7', '-text'}
                    x = kinds{n, 2};
                    save(format{1}, [kinds{n, 1} format{1} '.mat'], 'a', 'b', 'x', 'i');
                  end
                end
                x = [1 2 3; 4 5 6i]; save matrix.mat x
                save -binary binary.mat x
                save -hdf5 hdf5.mat x
                s.x = x; save struct.mat s x
                x = sparse(x); save -v7 sparse.mat x
                x = {1}; save -v7 cell.mat x
                """);
        assertThat(checkAll()).isEqualTo(12);
        StoredArray matrix = ArrayFileReader.read(folder.resolve("matrix.mat"), "x");
        assertThat(matrix.values().re[matrix.stride(0) + matrix.stride(1)]).isEqualTo(5);
        assertThat(matrix.values().re[matrix.stride(0)]).isEqualTo(4);
        refused("binary.mat", "Octave's binary format: save it with save('-v7'");
        refused("hdf5.mat", "HDF5");
        refused("struct.mat", "scalar struct");
        refused("sparse.mat", "save full(x)");
        refused("cell.mat", "cell array");
    }

    @Test
    void readsOctavesTextInUtf16() throws Exception {
        String text =
                "\uFEFF# Created by Octave 7.3.0\r\n# name: x\r\n# type: matrix\r\n# rows: 1\r\n# columns: 2\r\n 10.5 -2\r\n";
        for (Charset charset : List.of(StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Path file = Files.writeString(folder.resolve("wide.mat"), text, charset);
            assertThat(ArrayFileReader.read(file, "x").values().re).startsWith(10.5f, -2f);
        }
    }

    @Test
    void saysWhatIsWrongAndRefusesAbsurdSizesUnread() throws Exception {
        Tools.python(folder, "-c", """
                import numpy as np, pickle, scipy.io, struct, zipfile, zlib
                write = lambda name, data: open(name, "wb").write(data)
                np.save("objects.npy", np.array([np.ones(2), np.ones(3)], object))
                np.save("records.npy", np.zeros(2, "f4,f4"))
                np.savez("unnamed.npz", np.ones(2))
                write("pickle.npy", pickle.dumps(np.ones(2)))
                write("hdf5.mat", b"MATLAB 7.3 MAT-file".ljust(124) + b"\\0\\2IM" + bytes(384) + b"\\x89HDF")
                with open("huge.npy", "wb") as file:
                    np.lib.format.write_array_header_1_0(file, dict(descr="<c8", fortran_order=False, shape=(2**53, 16, 128)))
                with zipfile.ZipFile("huge.npz", "w", zipfile.ZIP_DEFLATED) as archive:
                    archive.write("huge.npy", "x.npy")
                scipy.io.savemat("a.mat", {"x": np.ones((3, 5))})
                good = open("a.mat", "rb").read()
                huge = good.replace(struct.pack("<2i", 3, 5), struct.pack("<2i", 2**31 - 1, 2**31 - 1))
                write("huge.mat", huge)
                packed = zlib.compress(huge[128:])
                write("huge-packed.mat", huge[:128] + struct.pack("<2I", 15, len(packed)) + packed)
                write("huge-text.mat", b"# name: x\\n# type: matrix\\n# rows: 99999999999\\n# columns: 128\\n 1")
                write("short.mat", good[:-8])
                np.savez("a.npz", x=np.ones(4))
                write("flipped.npz", open("a.npz", "rb").read().replace(struct.pack("<d", 1), struct.pack("<d", 2), 1))
                """);
        refused("objects.npy", "pickled objects, which are never loaded");
        refused("pickle.npy", "pickled objects, which are never loaded");
        refused("records.npy", "records");
        refused("unnamed.npz", "arr_0");
        refused("hdf5.mat", "version 7.3, which is HDF5: save it with save('-v7', 'FILE.mat', 'x')");
        refused("short.mat", "cut short");
        refused("flipped.npz", "checksum");
        for (String huge : List.of("huge.npy", "huge.npz", "huge.mat", "huge-packed.mat", "huge-text.mat")) {
            refused(huge, "too short for an array of");
        }
    }

    @Test
    void aDamagedFileIsReadOrRefusedInOneLine() throws IOException {
        Random random = new Random(1);
        try (Stream<Path> seeds = Files.list(Tools.ROOT.resolve("transceiver/src/test/resources/fuzz/ArrayFuzzer"))) {
            for (Path seed : seeds.sorted().toList()) {
                assertThat(ArrayFileReader.read(seed, "x").shape()).containsExactly(2, 3, 2);
                byte[] good = Files.readAllBytes(seed);
                for (int at = 0; at < good.length; at++) {
                    byte[] damaged = good.clone();
                    damaged[at] = (byte) random.nextInt();
                    ArrayFuzzer.fuzzerTestOneInput(damaged);
                }
            }
        }
    }

    /** Returns how many files it checked. */
    private int checkAll() throws IOException {
        String[] names = folder.toFile().list((parent, name) -> name.matches("(real|complex).*"));
        for (String name : names) {
            StoredArray array = ArrayFileReader.read(folder.resolve(name), "x");
            assertThat(array.shape()).as(name).containsExactly(2, 3, 5);
            for (int n = 0; n < 30; n++) {
                int i = n / 15;
                int j = n / 5 % 3;
                int k = n % 5;
                int at = i * array.stride(0) + j * array.stride(1) + k * array.stride(2);
                assertThat(array.values().re[at]).as(name).isEqualTo(100f * i + 10 * j + k);
                assertThat(array.values().im[at]).as(name).isEqualTo(name.startsWith("real") ? 0f : k);
            }
        }
        return names.length;
    }

    private void refused(String name, String reason) {
        assertThatThrownBy(() -> ArrayFileReader.read(folder.resolve(name), "x"))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll(name, reason);
    }
}
