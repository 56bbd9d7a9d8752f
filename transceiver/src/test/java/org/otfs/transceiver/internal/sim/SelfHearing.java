package org.otfs.transceiver.internal.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.otfs.radio.testing.RadioRig;

/** A cable from the output of a bench's SoapySDR radio {@code a} to its own input. */
public final class SelfHearing {
    private SelfHearing() {}

    /** Station a hears the files of station b, so those become its own. */
    public static void wire(RadioRig rig, Path bench) throws IOException {
        Files.createSymbolicLink(
                rig.sentFile(RadioRig.Driver.SOAPY_B210, 'b'), rig.sentFile(RadioRig.Driver.SOAPY_B210, 'a'));
        Files.createSymbolicLink(bench.resolve("b.key"), bench.resolve("a.key"));
    }
}
