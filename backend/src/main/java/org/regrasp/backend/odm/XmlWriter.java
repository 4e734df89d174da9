package org.regrasp.backend.odm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams indented XML. The JDK's stream writer would leave line breaks and tabs bare in attributes, where a parser turns them into
 * blanks, and would write characters that XML forbids. Attributes are given as name, value, name, value; a null value is left out.
 */
final class XmlWriter {
    static final String SUBSTITUTES = "A character that XML cannot hold is written as its code, like [U+0007].";

    private static final Pattern FORBIDDEN = Pattern.compile("[\\x00-\\x1F\\p{Cs}\\uFFFE\\uFFFF&&[^\\t\\n\\r]]");

    private final Writer out;
    private final Deque<String> open = new ArrayDeque<>();

    XmlWriter(OutputStream stream) {
        out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    }

    void begin(String name, @Nullable String... attributes) {
        write(tag(name, attributes) + ">\n");
        open.push(name);
    }

    void empty(String name, @Nullable String... attributes) {
        write(tag(name, attributes) + "/>\n");
    }

    void text(String name, String text, @Nullable String... attributes) {
        write(tag(name, attributes) + ">" + escaped(text) + "</" + name + ">\n");
    }

    /** ODM's wrapper of text that could be given in several languages. */
    void translated(String name, String text) {
        begin(name);
        text("TranslatedText", text);
        end();
    }

    void end() {
        String name = open.pop();
        write(" ".repeat(open.size()) + "</" + name + ">\n");
    }

    /** Ends every open element of this name, with all inside it. */
    void end(String name) {
        while (open.contains(name)) {
            end();
        }
    }

    void flush() throws IOException {
        out.flush();
    }

    static String substituted(String text) {
        return FORBIDDEN
                .matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "[U+%04X]", (int) found.group().charAt(0)));
    }

    private static String escaped(String text) {
        StringBuilder escaped = new StringBuilder(text.length());
        boolean plain = text.chars().allMatch(letter -> letter >= ' ' && letter < Character.MIN_SURROGATE);
        String held = plain ? text : substituted(text);
        for (int i = 0; i < held.length(); i++) {
            char letter = held.charAt(i);
            switch (letter) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                case '\t', '\n', '\r' ->
                    escaped.append("&#").append((int) letter).append(';');
                default -> escaped.append(letter);
            }
        }
        return escaped.toString();
    }

    private String tag(String name, @Nullable String[] attributes) {
        StringBuilder tag =
                new StringBuilder(" ".repeat(open.size())).append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1];
            if (value != null) {
                tag.append(' ')
                        .append(attributes[i])
                        .append("=\"")
                        .append(escaped(value))
                        .append('"');
            }
        }
        return tag.toString();
    }

    private void write(String text) {
        try {
            out.write(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
