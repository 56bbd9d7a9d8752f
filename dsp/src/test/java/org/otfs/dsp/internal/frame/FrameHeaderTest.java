package org.otfs.dsp.internal.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otfs.dsp.Mcs;
import org.otfs.dsp.internal.frame.LayerResult.Outcome;

class FrameHeaderTest {
    @Test
    void fieldsLieWhereTheSpecificationSays() {
        FrameHeader header = new FrameHeader();
        header.kind = 2;
        header.mcs = Mcs.QAM64_5_6;
        header.endOfStream = true;
        header.streamId = 0xBEEF;
        header.sequence = 0x7F123456;
        header.payloadBytes = 0x00345;
        HeaderBytes bytes = new HeaderBytes();
        bytes.write(header);
        // The checksum is zlib's.
        assertThat(HexFormat.of().formatHex(bytes.bytes())).isEqualTo("129cbeef1234560003459196");
    }

    @Property(seed = "1")
    void anyOneFlippedBitIsNoticed(@ForAll Mcs mcs, @ForAll int sequence, @ForAll @IntRange(max = 95) int bit) {
        FrameHeader header = new FrameHeader();
        header.mcs = mcs;
        header.sequence = sequence;
        HeaderBytes bytes = new HeaderBytes();
        bytes.write(header);
        FrameHeader read = new FrameHeader();
        assertThat(bytes.read(read)).isEqualTo(HeaderBytes.Verdict.GOOD);
        assertThat(read.mcs).isEqualTo(mcs);
        assertThat(read.sequence).isEqualTo(Math.floorMod(sequence, 1 << 24));

        bytes.bytes()[bit / 8] ^= (byte) (1 << (bit % 8));
        assertThat(bytes.read(read)).isEqualTo(HeaderBytes.Verdict.DAMAGED);
    }

    @ParameterizedTest
    @CsvSource({
        "100000000000000000b4, BAD_PAYLOAD, the most that fits",
        "10030000000000f000b4, BAD_PAYLOAD, reserved bits set",
        "100000000000000000b5, BAD_HEADER,  one byte too many",
        "100000000000000fffff, BAD_HEADER,  the largest length",
        "20000000000000000001, UNSUPPORTED, version 2",
        "10c00000000000000001, UNSUPPORTED, a fourth modulation",
        "10280000000000000001, UNSUPPORTED, a sixth rate"
    })
    void forgedHeadersAreJudged(String fields, Outcome outcome, String what) {
        assertThat(HeaderFuzzer.receive(HexFormat.of().parseHex(fields)).outcome)
                .as(what)
                .isEqualTo(outcome);
    }

    @Property(seed = "1", tries = 300)
    void noHeaderDeliversAPayloadThatWasNeverSent(@ForAll @Size(min = 10, max = 200) byte[] input) {
        input[0] = 0x10;
        input[7] = 0;
        input[8] &= 3;
        assertThat(HeaderFuzzer.receive(input).isOk()).isFalse();
    }
}
