package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.pdf.Syntax;
import io.refold.container.scan.Layer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Looks ahead for a PDF's /Encrypt entry and for the dictionary that it names. Both usually come last.
 *
 * <p>It consumes nothing, and searches no further than the next PDF's header, so files in a row neither share a key
 * nor search each other. A wrong key only costs size, since a cipher undoes itself with any key.
 */
final class SecuritySearch {
    static final byte[] ENCRYPT = Ascii.of("/Encrypt");

    private static final byte[] OBJ = Ascii.of("obj");
    private static final byte[] TRAILER = Ascii.of("trailer");

    /** A trailer or an encryption dictionary is far shorter than this. */
    private static final int REACH = 16 << 10;

    private final byte[] bytes;
    private final int start;
    private final int limit;

    /** Whether the file may go on after the limit. */
    private final boolean open;

    private SecuritySearch(Layer layer) {
        bytes = layer.bytes();
        start = layer.position();
        int nextFile = Ascii.find(bytes, start + 1, layer.limit(), Syntax.HEADER.array());
        limit = nextFile < 0 ? layer.limit() : nextFile;
        open = nextFile < 0 && !layer.isWhole();
    }

    /** Returns nothing if the caller should wait for more bytes. */
    static @Nullable Security in(Layer layer) {
        SecuritySearch search = new SecuritySearch(layer);
        int entry = search.findEntry();
        Security found = entry < 0 ? null : search.follow(entry);
        if (found != null || (search.open && layer.canGrow())) {
            return found;
        } else if (search.open) {
            return new Security.Locked("encrypted, with its key beyond the memory limit", entry >= 0);
        }
        return entry < 0 ? Security.NONE : new Security.Locked("encrypted, with no key to be found", false);
    }

    private int findEntry() {
        int at = Ascii.find(bytes, start, limit, ENCRYPT);
        while (at >= 0
                && Syntax.skipRegular(bytes, at + 1, Math.min(at + ENCRYPT.length + 1, limit)) > at + ENCRYPT.length) {
            at = Ascii.find(bytes, at + 1, limit, ENCRYPT);
        }
        return at;
    }

    private @Nullable Security follow(int entry) {
        int from = entry;
        while (from > Math.max(start, entry - REACH)
                && !Bytes.startsWith(bytes, from, limit, OBJ)
                && !Bytes.startsWith(bytes, from, limit, TRAILER)) {
            from--;
        }
        Dictionary trailer = dictionaryAt(from);
        if (trailer == null) {
            return null;
        }
        List<Integer> reference = trailer.numbers("Encrypt");
        Dictionary encrypt =
                reference.size() == 2 ? object(reference.get(0) + " " + reference.get(1) + " obj") : trailer;
        return encrypt == null ? null : StandardHandler.open(encrypt, trailer.string("ID"));
    }

    private @Nullable Dictionary object(String header) {
        byte[] word = Ascii.of(header);
        int at = Ascii.find(bytes, start, limit, word);
        while (at > start && Ascii.isDigit(bytes[at - 1])) {
            at = Ascii.find(bytes, at + 1, limit, word);
        }
        return at < 0 ? null : dictionaryAt(at + word.length);
    }

    /** Returns the keys from here to the end of the object or trailer, or nothing if that is yet to come. */
    private @Nullable Dictionary dictionaryAt(int from) {
        Lexer lexer = new Lexer(bytes, from, (int) Math.min(limit, from + 2L * REACH));
        Lexer.Token token = lexer.next();
        boolean cut = token == Lexer.Token.END && lexer.start == limit && open;
        return cut ? null : new Dictionary(0, 0, bytes, from, lexer.start);
    }
}
