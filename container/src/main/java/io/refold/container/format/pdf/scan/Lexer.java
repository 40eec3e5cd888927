package io.refold.container.format.pdf.scan;

import io.refold.container.bytes.Ascii;
import io.refold.container.bytes.Bytes;
import io.refold.container.format.pdf.Syntax;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the places in PDF text that matter to packing, and skips the rest. */
final class Lexer {
    /** What has been found. */
    enum Token {
        /** "N G obj". */
        OBJECT,
        /** "stream" and its line end. */
        STREAM,
        /** Two numbers and a line end, just before a cross-reference entry. */
        SUBSECTION,
        END_OBJECT,
        /** "%%EOF". */
        END_OF_FILE,
        /** Something that no PDF holds. */
        JUNK,
        /** The bytes have run out. */
        END
    }

    private static final byte[] OBJ = Ascii.of("obj");
    private static final byte[] STREAM = Ascii.of("stream");
    private static final byte[] END_OBJECT = Ascii.of("endobj");
    private static final byte[] END_OF_FILE = Ascii.of("%%EOF");

    /** The token's first byte, and the one after its last. */
    int start;

    int end;

    /** The numbers of an object's header or of a subsection. */
    int first;

    int second;

    /** Whether the name /Encrypt has been passed. */
    boolean sawEncrypt;

    private final byte[] bytes;
    private final int limit;

    Lexer(byte[] bytes, int from, int limit) {
        this.bytes = bytes;
        this.limit = limit;
        end = from;
    }

    Token next() {
        while (end < limit) {
            start = end;
            byte octet = bytes[end++];
            Token token = null;
            if (octet == '(') {
                skipString();
            } else if (octet == '/') {
                end = Syntax.skipRegular(bytes, end, limit);
                sawEncrypt |=
                        end - start == SecuritySearch.ENCRYPT.length && isWord(start, end, SecuritySearch.ENCRYPT);
            } else if (octet == '%') {
                token = comment();
            } else if (Syntax.isRegular(octet)) {
                end = Syntax.skipRegular(bytes, end, limit);
                token = Ascii.isDigit(octet) ? numberPair() : keyword();
            } else if (octet < ' ' && octet != 0 && !Ascii.isSpace(octet)) {
                token = Token.JUNK;
            }
            if (token != null) {
                return token;
            }
        }
        start = limit;
        return Token.END;
    }

    private void skipString() {
        for (int open = 1; open > 0 && end < limit; ) {
            byte octet = bytes[end++];
            if (octet == '\\') {
                end = Math.min(end + 1, limit);
            } else if (octet == '(' || octet == ')') {
                open += octet == '(' ? 1 : -1;
            } else if (octet == 'e' && Bytes.startsWith(bytes, end - 1, limit, END_OBJECT)) {
                // More likely a damaged string than one that holds this word.
                end--;
                return;
            }
        }
    }

    private @Nullable Token comment() {
        if (Bytes.startsWith(bytes, start, limit, END_OF_FILE)) {
            end = start + END_OF_FILE.length;
            return Token.END_OF_FILE;
        } else if (Bytes.startsWith(bytes, start, limit, Syntax.HEADER.array())) {
            return Token.JUNK;
        }
        while (end < limit && bytes[end] != '\n' && bytes[end] != '\r') {
            end++;
        }
        return null;
    }

    private @Nullable Token keyword() {
        if (isWord(start, end, END_OBJECT)) {
            return Token.END_OBJECT;
        } else if (!isWord(start, end, STREAM)) {
            return null;
        }
        end += end < limit && bytes[end] == '\r' ? 1 : 0;
        end += end < limit && bytes[end] == '\n' ? 1 : 0;
        return Token.STREAM;
    }

    private @Nullable Token numberPair() {
        if (end == limit || bytes[end] != ' ' || Ascii.skipDigits(bytes, start, end) < end) {
            return null;
        }
        int secondEnd = Ascii.skipDigits(bytes, end + 1, limit);
        first = Ascii.plainNumber(bytes, start, end);
        second = Ascii.plainNumber(bytes, end + 1, secondEnd);
        if (first < 0 || second < 0) {
            return null;
        }
        int following = Ascii.skipSpaces(bytes, secondEnd, limit);
        if (Bytes.startsWith(bytes, following, limit, OBJ)) {
            end = following + OBJ.length;
            return Token.OBJECT;
        } else if (XrefTable.isEntry(bytes, following, limit)) {
            end = following;
            return Token.SUBSECTION;
        }
        return null;
    }

    private boolean isWord(int from, int to, byte[] word) {
        return Arrays.equals(bytes, from, to, word, 0, word.length);
    }
}
