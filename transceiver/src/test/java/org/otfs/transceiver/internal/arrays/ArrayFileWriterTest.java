package org.otfs.transceiver.internal.arrays;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArrayFileWriterTest {
    @TempDir
    Path folder;

    /** The sizes pass a tile's edges both ways, and leave MATLAB's elements in need of padding. */
    @Test
    void numpyScipyAndOctaveFindEveryValueInItsPlace() throws Exception {
        for (String name : List.of("a.npz", "a.mat")) {
            NamedArray grid = new NamedArray("grid", ElementType.COMPLEX, List.of(3, 5, 37));
            NamedArray odd = new NamedArray("odd", ElementType.FLAG, List.of());
            NamedArray word = new NamedArray("word", ElementType.CHARACTER, List.of(5));
            List<NamedArray> row = List.of(grid, odd, word);
            List<NamedArray> constants = List.of(NamedArray.of("half", 0.5), NamedArray.of("text", "grüß 'x'"));
            try (ArrayFileWriter file =
                    ArrayFileWriter.create(folder.resolve(name).toString(), constants, row)) {
                for (int frame = 0; frame < 1031; frame++) {
                    for (int i = 0; i < 3 * 5 * 37; i++) {
                        grid.setComplex(i, frame, i);
                    }
                    odd.set(0, frame % 2);
                    word.setText(0, "f" + frame);
                    file.append(row);
                }
            }
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.npz", "a.mat");
        Tools.python(folder, "-c", """
                import numpy as np, scipy.io
                expected = np.arange(1031).reshape(-1, 1, 1, 1) + 1j * np.arange(555).reshape(3, 5, 37)
                for a in np.load("a.npz"), scipy.io.loadmat("a.mat", squeeze_me=True):
                    assert np.array_equal(a["grid"], expected)
                    assert np.array_equal(a["odd"], np.arange(1031) % 2)
                    assert [word.strip() for word in a["word"]] == [f"f{i}" for i in range(1031)]
                    assert a["half"] == 0.5 and a["text"] == "gr\\xfc\\xdf 'x'"
                """);
        Tools.octave(folder, """
                a = load('a.mat');
                assert(a.grid, single((0:1030)' + 1i * permute(reshape(0:554, 37, 5, 3), [4 3 2 1])));
                assert(a.odd, mod((0:1030)', 2) == 1);
                assert(cellstr(a.word)([1 1031]), {'f0'; 'f1030'});
                assert(a.half, 0.5);
                """);
    }

    @Test
    void aMatFileEndsAtItsLimitAndOpens() throws Exception {
        NamedArray values = new NamedArray("values", ElementType.REAL, List.of(100));
        String name = folder.resolve("a.mat").toString();
        try (ArrayFileWriter file = new ArrayFileWriter(name, new MatWriter(5000), List.of(), List.of(values))) {
            for (int frame = 0; frame < 10; frame++) {
                values.set(99, frame);
                file.append(List.of(values));
            }
            assertThat(file.whyFull()).contains("2 GiB", ".npz");
        }
        assertThat(Files.size(Path.of(name))).isLessThan(MatCodes.HEADER_BYTES + 5000);
        Tools.python(
                folder,
                "-c",
                "import scipy.io; assert list(scipy.io.loadmat('a.mat')['values'][:, 99]) == [0, 1, 2, 3, 4]");
    }

    @Test
    void anOlderFileStaysUntilThereIsSomethingToPutInItsPlace() throws IOException {
        Path old = Files.writeString(folder.resolve("a.npz"), "old");
        List<NamedArray> row = List.of(NamedArray.of("value", 1));
        ArrayFileWriter.create(old.toString(), List.of(), row).close();
        assertThat(old).hasContent("old");
        try (ArrayFileWriter file = ArrayFileWriter.create(old.toString(), List.of(), row)) {
            file.append(row);
            assertThat(old).hasContent("old");
        }
        assertThat(Files.readAllBytes(old)).startsWith('P', 'K');
    }
}
