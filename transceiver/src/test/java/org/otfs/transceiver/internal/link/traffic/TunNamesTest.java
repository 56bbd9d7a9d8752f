package org.otfs.transceiver.internal.link.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The device itself needs a network namespace, so scripts/link-netns exercises it. */
class TunNamesTest {
    @Test
    void anAddressGivesItsBitsAndItsMask() {
        assertThat(InterfaceAddress.parse(" 192.168.250.1/24").address()).isEqualTo(0xC0A8FA01);
        assertThat(InterfaceAddress.parse("10.9.0.1/30").netmask()).isEqualTo(0xFFFFFFFC);
        assertThat(InterfaceAddress.parse("10.9.0.1/32").netmask()).isEqualTo(0xFFFFFFFF);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.9.0.1", "10.9.0.256/24", "10.9.0.1/33", "10.9.0.1/0", "010.9.0.1/24", "fd00::1/64", ""})
    void otherFormsOfAddressAreRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> InterfaceAddress.parse(text))
                .withMessageContaining("10.9.0.1/24");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b", "tun%d", "sixteen-letters-", "a b"})
    void aBadNameIsRefusedBeforeAnythingIsOpened(String name) {
        assertThatIllegalArgumentException().isThrownBy(() -> TunPort.open(name, null));
    }
}
