package org.otfs.transceiver.internal.link.traffic;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash that every file is checked by. */
final class Sha256 {
    private Sha256() {}

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
