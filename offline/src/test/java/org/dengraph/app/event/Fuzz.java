package org.dengraph.app.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Random;

/** Damages valid input at random. {@code -Ddengraph.fuzz=50} makes every fuzz test run fifty times as long. */
public final class Fuzz {
    private static final String[] PIECES = {
        "\"",
        ",",
        ";",
        "|",
        "\t",
        " ",
        "\n",
        "\r",
        "{",
        "}",
        "[",
        "]",
        ":",
        "\\",
        "\\ud800",
        "-",
        "+",
        ".",
        "/",
        "#",
        "0",
        "9",
        "13",
        "e99",
        "99999999999999999999",
        "null",
        "\0",
        "\033",
        "\u0301",
        "\ufeff",
        "<",
        ">",
        "(",
        "@",
        "=?"
    };

    private Fuzz() {}

    public static int rounds(int usual) {
        return usual * Integer.getInteger("dengraph.fuzz", 1);
    }

    public static byte[] damage(byte[] valid, Random random) {
        byte[] bytes = valid;
        for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length);
            int resume = Math.min(bytes.length, at + random.nextInt(3));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, at);
            switch (random.nextInt(12)) {
                case 0 -> resume = bytes.length;
                case 1, 2 -> resume = Math.min(bytes.length, at + random.nextInt(12));
                case 3, 4 -> out.write(random.nextInt(256));
                case 5 -> resume = random.nextInt(bytes.length);
                default -> out.writeBytes(PIECES[random.nextInt(PIECES.length)].getBytes(UTF_8));
            }
            out.write(bytes, resume, bytes.length - resume);
            bytes = out.toByteArray();
        }
        return bytes;
    }
}
