package org.dengraph.app.input.mail;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * Knows the copies of a message: the same sender and time, with the same subject or the same Message-ID. It goes by
 * recipient, because only the sender's copy has the Bcc header. It keeps 64-bit digests, not texts.
 */
public final class MailCopies {
    private final LongSet deliveries = new LongOpenHashSet();
    private final MessageDigest digest;

    public MailCopies() {
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** A number for a sender's message at a time, from its subject or its id. */
    long fingerprint(String sender, long timeMillis, String subjectOrId) {
        return digest(sender + "\n" + timeMillis + "\n" + subjectOrId);
    }

    /** Notes that a message reached a recipient, and tells whether that is news under all of its fingerprints. */
    boolean isFirstDelivery(long[] fingerprints, String recipient) {
        long ofRecipient = digest(recipient);
        boolean first = true;
        for (long fingerprint : fingerprints) {
            first &= deliveries.add(fingerprint + ofRecipient);
        }
        return first;
    }

    private long digest(String text) {
        return ByteBuffer.wrap(digest.digest(text.getBytes(StandardCharsets.UTF_8)))
                .getLong();
    }
}
