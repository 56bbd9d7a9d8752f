package org.otfs.transceiver.internal.link.traffic;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otfs.transceiver.internal.text.UserText;

/** An IPv4 address with the length of its network's prefix. */
public record InterfaceAddress(int address, int prefixBits) {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern FORM =
            Pattern.compile(String.join("\\.", OCTET, OCTET, OCTET, OCTET) + "/(3[0-2]|[12]\\d|[1-9])");

    /** Reads the form {@code 10.9.0.1/24}. */
    public static InterfaceAddress parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    UserText.quoted(text) + " is not an IPv4 address with its prefix, such as 10.9.0.1/24");
        }
        int address = 0;
        for (int octet = 1; octet <= Integer.BYTES; octet++) {
            address = address << Byte.SIZE | Integer.parseInt(parts.group(octet));
        }
        return new InterfaceAddress(address, Integer.parseInt(parts.group(5)));
    }

    int netmask() {
        return -1 << (Integer.SIZE - prefixBits);
    }
}
