package org.regrasp.backend.common;

import java.util.HexFormat;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** Makes the random strings of links, tokens and credentials. Only their SHA-256 is stored. */
@Component
public class Secrets {
    private final RandomGenerator random;

    Secrets(RandomGenerator random) {
        this.random = random;
    }

    /** 256 bits, in hexadecimal. */
    public String next() {
        byte[] bytes = new byte[32];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** In groups of four, for someone to copy. */
    public static String grouped(String secret, char separator) {
        return secret.replaceAll("(....)(?=.)", "$1" + separator);
    }

    public String nextOf(String alphabet, int length) {
        return random.ints(length, 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(Collectors.joining());
    }
}
